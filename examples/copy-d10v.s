; Copies a text to memory, and then waits.
; Try: tenon build --format=ihex examples/copy-d10v.s
	.global	_start
_start:	ldi	r1, text
	ldi	r2, 0x1000
next:	ldub	r3, @r1
	stb	r3, @r2 || addi r1, 1
	addi	r2, 1
	cmpeqi	r3, 0
	brf0f	next
done:	bra	done

text:	.asciz	"hello"
