# A function that adds the numbers from 1 to 10, and leaves the sum in r16.
# Put the cursor on an instruction to see its fields.
	.text
	.global	sum
sum:	mov	10, %r17		# the counter
	mov	0, %r16			# the sum so far
again:	adds	%r17, %r16, %r16
	adds	-1, %r17, %r17		# count down
	btne	0, %r17, again		# until it is zero
	bri	%r1			# return
	nop				# the delay slot
