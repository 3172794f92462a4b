# Copies a text to memory, and then waits.
# Try: tenon build --format=ihex examples/copy-v850.s
	.global	_start
_start:	movhi	hi(text), r0, r6
	movea	lo(text), r6, r6
	movea	0x1000, r0, r7
next:	ld.b	0[r6], r8
	st.b	r8, 0[r7]
	add	1, r6
	add	1, r7
	cmp	0, r8
	bnz	next
done:	br	done

text:	.asciz	"hello"
