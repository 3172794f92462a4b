# A function that counts the characters of a text, and leaves the count in r2.
# tenon as --target=nios2-elf length-nios2.s -o length.o
	.text
	.global	length
length:	movia	r4, text
	movi	r2, -1
1:	ldbu	r3, 0(r4)
	addi	r4, r4, 1
	addi	r2, r2, 1
	bne	r3, zero, 1b
	ret

	.data
text:	.asciz	"Tenon"
