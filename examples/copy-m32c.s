; Copies a text to memory, and then waits.
; Try: tenon build --format=ihex examples/copy-m32c.s
	.global	_start
_start:	mov.w:g	#text, a0
	mov.w	#0x400, a1
next:	mov.b	[a0], [a1]
	jeq	done
	inc.w	a0
	inc.w	a1
	jmp.b	next
done:	jmp.b	done

text:	.asciz	"hello"
