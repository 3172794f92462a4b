# length(text) counts the bytes before the first zero. The address comes in r0, and so does the result.
	.text
	.global	length
	.type	length, @function
length:	move	r1, r0
1:	{ ld1u	r2, r1 ; addi r1, r1, 1 }	# one bundle: the load sees the old r1
	bnez	r2, 1b
	sub	r0, r1, r0
	{ addi	r0, r0, -1 ; jrp lr }
	.size	length, .-length

	.global	greeting_length
greeting_length:
	moveli	r0, hw2_last(greeting)
	shl16insli r0, r0, hw1(greeting)
	{ shl16insli r0, r0, hw0(greeting) ; j length }

	.section .rodata
greeting:
	.asciz	"Hello"
