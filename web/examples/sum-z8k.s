! A function that adds the numbers from 1 to 10, and leaves the sum in r2.
! Put the cursor on an instruction to see its fields.
	.text
	.global	sum
sum:	ldk	r3, #10		! the counter
	clr	r2		! the sum so far
again:	add	r2, r3
	djnz	r3, again	! count down until it is zero
	ret			! return
