; Copies a text to memory, and then waits.
; Try: tenon build --format=ihex examples/copy-tic6x.s
	.global	_start
_start:	mvkl	.S1	text, a4
||	mvk	.S2	0x1000, b4
	mvkh	.S1	text, a4
next:	ldbu	.D1T2	*a4++, b0
	nop	4			; a load takes five cycles
	stb	.D2T2	b0, *b4++
|| [b0]	b	.S1	next
	nop	5			; and a jump six
done:	bnop	.S1	done, 5

text:	.asciz	"hello"
