# A function that counts the characters of a text, and leaves the count in r3.
# tenon as --target=microblaze-elf length-microblaze.s -o length.o
	.text
	.global	length
length:	addik	r3, r0, -1
1:	addik	r3, r3, 1
	lbui	r4, r3, text
	bnei	r4, 1b
	rtsd	r15, 8
	nop

	.data
text:	.asciz	"Tenon"
