! Counts in a word of memory. Try: tenon build --target=z8k-coff --format=bin examples/count-z8k.s
	COUNT = 0x1000

	.global	_start
_start:	clr	r2
again:	inc	r2, #1
	ld	COUNT, r2
	cp	r2, #100
	jr	lt, again
	jp	_start
