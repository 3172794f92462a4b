# Counts in a word of memory. Try: tenon build --target=i370-elf --format=bin examples/count-i370.s
	.global	_start
_start:	basr	r12, 0
	.using	*, r12
again:	l	r1, count
	a	r1, =F'1'
	st	r1, count
	b	again

	.ltorg
count:	.word	0
