# A function that adds the numbers from 1 to 10, and leaves the sum in r0.
# Put the cursor on an instruction to see its fields.
	.text
	.globl	sum
sum:	movl	$10, %r1		# the counter
	clrl	%r0			# the sum so far
again:	addl2	%r1, %r0
	sobgtr	%r1, again		# count down until it is zero
	rsb				# return
