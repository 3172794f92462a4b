; Copies a text to memory, and then waits.
; Try: tenon build --format=ihex examples/copy-d30v.s
	.global	_start
_start:	or	r1, r0, text
	or	r2, r0, 0x1000
next:	ldbu	r3, @(r1+, r0)
	stb	r3, @(r2+, r0)
	bratnz	r3, next
done:	bra	done

text:	.asciz	"hello"
