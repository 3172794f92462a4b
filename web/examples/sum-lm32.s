# A function that adds the numbers from 1 to 10, and leaves the sum in r1.
# Put the cursor on an instruction to see its fields.
	.text
	.global	sum
sum:	mvi	r2, 10			# the counter
	mvi	r1, 0			# the sum so far
again:	add	r1, r1, r2
	addi	r2, r2, -1		# count down
	bne	r2, r0, again		# until it is zero
	ret
