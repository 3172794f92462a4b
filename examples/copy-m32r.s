; Copies a text to memory, and then waits.
; Try: tenon build --format=ihex examples/copy-m32r.s
	.global	_start
_start:	ld24	r1, #text
	ld24	r2, #0x1000
next:	ldub	r3, @r1
	stb	r3, @r2
	addi	r1, #1
	addi	r2, #1
	bnez	r3, next
done:	bra	done

text:	.asciz	"hello"
