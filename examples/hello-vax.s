# Prints on the console of a bare VAX. Try: tenon build --target=vax-linux-gnu --format=bin examples/hello-vax.s
	STATUS = 34
	BUFFER = 35

	.globl	_start
_start:	movab	text, %r1
	movl	$7, %r2
next:	mfpr	$STATUS, %r0
	jbc	$7, %r0, next	# wait until the console is ready
	movzbl	(%r1)+, %r0
	mtpr	%r0, $BUFFER
	sobgtr	%r2, next
	halt
text:	.ascii	"Hello\r\n"
