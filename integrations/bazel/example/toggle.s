	.include "board.inc"
	.global	toggle
	.thumb_func
toggle:	ldr	r0, =LED
	ldr	r1, [r0]
	eor	r1, #1
	str	r1, [r0]
	bx	lr
