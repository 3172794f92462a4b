# Counts in a word of memory. Try: tenon build --target=i960-elf --format=bin examples/count-i960.s
	COUNT = 0x1000

	.global	_start
_start:	mov	0, g0
again:	addo	1, g0, g0
	st	g0, COUNT
	cmpobne	31, g0, again
	b	_start
