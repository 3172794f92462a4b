# A function that adds the numbers from 1 to 10, and leaves the sum in g0.
# Put the cursor on an instruction to see its fields.
	.text
	.global	sum
sum:	mov	10, g1			# the counter
	mov	0, g0			# the sum so far
again:	addo	g1, g0, g0
	subo	1, g1, g1		# count down
	cmpobne	0, g1, again		# until it is zero
	ret
