# A function that adds the numbers from 1 to 10, and leaves the sum in r2.
# Put the cursor on an instruction to see its fields.
	.text
	.global	sum
sum:	movi	r3, 10			# the counter
	movi	r2, 0			# the sum so far
again:	add	r2, r2, r3
	subi	r3, r3, 1		# count down
	bne	r3, zero, again		# until it is zero
	ret
