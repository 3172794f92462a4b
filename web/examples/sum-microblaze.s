# A function that adds the numbers from 1 to 10, and leaves the sum in r3.
# Put the cursor on an instruction to see its fields.
	.text
	.global	sum
sum:	addik	r4, r0, 10		# the counter
	addik	r3, r0, 0		# the sum so far
again:	addk	r3, r3, r4
	addik	r4, r4, -1		# count down
	bnei	r4, again		# until it is zero
	rtsd	r15, 8			# return
	nop				# after this delay slot
