; A thread that counts in a word of memory. Try: tenon build --target=xgate-elf --format=bin examples/count-xgate.s
	COUNT = 0x8000

	.global	_start
_start:	ssem	#0			; wait until the other processor has let go of it
	bcc	_start
	ldw	r2, #COUNT
	ldw	r3, (r2, #0)
	addl	r3, #1
	stw	r3, (r2, #0)
	csem	#0
	rts
