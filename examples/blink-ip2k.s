; Toggles the first pin of port A. Try: tenon build --target=ip2k-elf --format=bin examples/blink-ip2k.s
	COUNT = $80

	.global	_start
_start:	clrb	radir, 0		; a zero makes the pin an output
toggle:	mov	w, #1
	xor	raout, w
wait:	decsz	COUNT
	jmp	wait
	jmp	toggle
