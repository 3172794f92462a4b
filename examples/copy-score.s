# Copies a text to memory, and then waits.
# Try: tenon build --format=ihex examples/copy-score.s
	.global	_start
_start:	la	r4, text
	li	r5, 0x1000
next:	lbu	r6, [r4]+, 1
	sb	r6, [r5]+, 1
	cmpi.c	r6, 0
	bne	next
done:	b	done

text:	.asciz	"hello"
