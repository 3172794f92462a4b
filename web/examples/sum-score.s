# A function that adds the numbers from 1 to 10, and leaves the sum in r4.
# Put the cursor on an instruction to see its fields.
	.text
	.global	sum
sum:	ldi	r5, 10		# the counter
	ldi	r4, 0		# the sum so far
again:	add.c	r4, r4, r5	# two instructions that have short forms share a word
	subei!	r5, 0		# count down by 2 to the power of 0
	bne	again		# until it is zero
	br	r3		# return
