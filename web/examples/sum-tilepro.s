# A function that adds the numbers from 1 to 10, and leaves the sum in r0.
# Put the cursor on an instruction to see its fields.
	.text
	.global	sum
sum:	{ movei	r1, 10 ; movei r0, 0 }		# the counter, and the sum so far
again:	{ add	r0, r0, r1 ; addi r1, r1, -1 }	# both read r1 before it changes
	bnz	r1, again			# until it is zero
	jrp	lr
