; Copies a text to memory, and then waits.
; Try: tenon build --format=ihex examples/copy-rl78.s
	.global	_start
_start:	movw	hl, #text
	movw	de, #0xfe00
	mov	es, #0
next:	mov	a, es:[hl]
	mov	[de], a
	incw	hl
	incw	de
	cmp0	a
	bnz	$next
	call	!!done
done:	br	$done

text:	.asciz	"hello"
