; Toggles the first pin of port B. Try: tenon build --target=m68hc11-elf --format=srec examples/blink-m68hc11.s
	PORTB = 0x1004

	.global	_start
_start:	ldaa	PORTB
	eora	#1
	staa	PORTB
	ldx	#50000
wait:	dex
	bne	wait
	bra	_start
