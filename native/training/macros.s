@ Source as people write it, for the profile that compile.sh takes.
	.syntax unified
	.equ	STRIDE, 16
count	.req	r2

	.macro	copy from:req, to=r0, step
	ldmia	\from!, {r4-r7}		/* four words */
	.if \step > STRIDE
	pld	[\from, #\step]
	.else
	addne	r12, r12, r3, lsl #(\step & 7)
	.endif
	stmia	\to!, {r4-r7}
	.endm

	.macro	routine
routine\@:
	ldr	r3, =0x12345678 + \@
1:	copy	r1, step=STRIDE*2
	copy	r1, r8, 3
	.irp	register, r4, r5
	eor	\register, \register, \register, ror #8
	.endr
	subs	count, count, #STRIDE
	bgt	1b
	.pushsection .fixups, "a"
	.long	1b, 2f - 1b
	.popsection
2:	bx	lr
	.ltorg
	.endm

	.rept	3000
	routine
	.endr
