; Copies a text to memory, and then waits.
; Try: tenon build --format=ihex examples/copy-h8300.s
	.global	_start
_start:	mov.w	#text, r1
	mov.w	#0xfd80, r2
next:	mov.b	@r1+, r0l
	mov.b	r0l, @r2
	adds	#1, r2
	bne	next
done:	bra	done

text:	.asciz	"hello"
