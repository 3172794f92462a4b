# Counts in a word of memory. Try: tenon build --target=cr16-elf --format=bin examples/count-cr16.s
	COUNT = 0xec000

	.global	_start
_start:	movw	$0, r2
again:	bal	(ra), step
	cmpw	$100, r2
	bne	again
	br	_start

step:	addw	$1, r2
	storw	r2, COUNT
	jump	(ra)
