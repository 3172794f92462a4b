; A function that counts the characters of a text, and leaves the count in r0.
; tenon as --target=epiphany-elf length-epiphany.s -o length.o
	.text
	.global	length
length:	mov	r1, %low(text)
	movt	r1, %high(text)
	mov	r0, #0
1:	ldrb	r2, [r1, r0]
	add	r0, r0, #1
	sub	r2, r2, #0
	bne	1b
	sub	r0, r0, #1
	rts

	.data
text:	.asciz	"Tenon"
