! A function that adds the numbers from 1 to 10, and leaves the sum on the stack.
! Put the cursor on an instruction to see its fields.
	.text
	.globl	sum
sum:	bipush	10			! the counter
	istore_0
	iconst_0			! the sum so far
again:	iload_0
	iadd
	iinc	0, -1			! count down
	iload_0
	ifne	again			! until it is zero
	ireturn
