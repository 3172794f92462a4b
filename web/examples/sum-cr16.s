# A function that adds the numbers from 1 to 10, and leaves the sum in r0.
# Put the cursor on an instruction to see its fields.
	.text
	.global	sum
sum:	movw	$10, r1		# the counter
	movw	$0, r0		# the sum so far
again:	addw	r1, r0
	subw	$1, r1		# count down
	cmpw	$0, r1
	bne	again		# until it is zero
	jump	(ra)		# return
