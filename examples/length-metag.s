! A function that counts the characters of a text, and leaves the count in D0Re0.
! tenon as --target=metag-elf length-metag.s -o length.o
	.text
	.global	length
length:	MOVT	D1Ar1,#HI(text)
	ADD	D1Ar1,D1Ar1,#LO(text)
	MOV	D0Re0,#-1
1:	GETB	D0Ar2,[D1Ar1++]
	ADD	D0Re0,D0Re0,#1
	CMP	D0Ar2,#0
	BNE	1b
	MOV	PC,D1RtP

	.data
text:	.asciz	"Tenon"
