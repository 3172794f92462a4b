# Counts in a word of memory. Try: tenon build --target=i860-stardent-elf --format=bin examples/count-i860.s
	COUNT = 0x1000

	.global	_start
_start:	mov	0, %r16
again:	addu	1, %r16, %r16
	st.l	%r16, COUNT(%r0)
	btne	31, %r16, again
	br	_start
	nop
