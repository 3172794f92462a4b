; Counts in a word of memory. Try: tenon build --target=xstormy16-elf --format=bin examples/count-xstormy16.s
	COUNT = 0x10

	.global	_start
_start:	mov	r2, #0
again:	inc	r2
	mov.w	COUNT, r2
	blt	r2, #100, again
	jmpf	_start
