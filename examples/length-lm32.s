# A function that counts the characters of a text, and leaves the count in r1.
# tenon as --target=lm32-elf length-lm32.s -o length.o
	.text
	.global	length
length:	mvhi	r2, hi(text)
	ori	r2, r2, lo(text)
	mvi	r1, -1
1:	lbu	r3, (r2+0)
	addi	r2, r2, 1
	addi	r1, r1, 1
	bne	r3, r0, 1b
	ret

	.data
text:	.asciz	"Tenon"
