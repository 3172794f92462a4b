# A function that adds the numbers from 1 to 10, and leaves the sum in r10.
# Put the cursor on an instruction to see its fields.
	.text
	.global	sum
sum:	mov	10, r11		# the counter
	mov	r0, r10		# the sum so far
again:	add	r11, r10
	add	-1, r11		# count down
	bnz	again		# until it is zero
	jmp	[lp]		# return
