/ Prints on the console of a bare PDP-11. Try: tenon build --target=pdp11-aout --format=bin examples/hello-pdp11.s
	STATUS = 0177564
	BUFFER = 0177566

	.globl	_start
_start:	mov	$text, r1
next:	tstb	*$STATUS	/ wait until the printer is ready
	bpl	next
	movb	(r1)+, *$BUFFER
	tstb	(r1)
	bne	next
	halt
text:	.asciz	"Hello\r\n"
