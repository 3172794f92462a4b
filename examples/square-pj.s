! Squares a number. Try: tenon build --target=pj-elf --format=bin examples/square-pj.s
	.globl	_start
_start:	bipush	12
	dup
	imul
	istore_0
stop:	goto	stop
