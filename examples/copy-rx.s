; Copies a text to memory, and then waits.
; Try: tenon build --format=ihex examples/copy-rx.s
	.global	_start
_start:	mvtc	#0, psw
	mov	#text, r1
	mov	#0x1000, r2
next:	mov.b	[r1+], r3
	mov.b	r3, [r2+]
	cmp	#0, r3
	bne	next
done:	bra	done

text:	.asciz	"hello"
