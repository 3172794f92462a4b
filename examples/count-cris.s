; Counts in a word of memory. Try: tenon build --target=cris-elf --format=bin examples/count-cris.s
	COUNT = 0x38000000

	.global	_start
_start:	move.d	COUNT, $r1
	moveq	0, $r2
again:	addq	1, $r2
	ba	again
	move.d	$r2, [$r1+4]		; this is done before the branch takes effect
