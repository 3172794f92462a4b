# A function that adds the numbers from 1 to 10, and leaves the sum in r0.
# Put the cursor on an instruction to see its fields.
	.text
	.globl	sum
sum:	movd	10, r1			# the counter
	movqd	0, r0			# the sum so far
again:	addd	r1, r0
	acbd	-1, r1, again		# count down until it is zero
	ret	0			# return
