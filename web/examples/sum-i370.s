# A function that adds the numbers from 1 to 10, and leaves the sum in r15.
# Put the cursor on an instruction to see its fields.
	.text
	.global	sum
sum:	lhi	r1, 10			# the counter
	sr	r15, r15		# the sum so far
again:	ar	r15, r1
	brct	r1, again		# count down until it is zero
	br	r14			# return
