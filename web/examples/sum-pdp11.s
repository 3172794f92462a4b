/ A function that adds the numbers from 1 to 10, and leaves the sum in r0.
/ Put the cursor on an instruction to see its fields.
	.text
	.globl	sum
sum:	mov	$10, r1			/ the counter
	clr	r0			/ the sum so far
again:	add	r1, r0
	sob	r1, again		/ count down until it is zero
	rts	pc			/ return
