! Writes a line and exits, on Linux for SPARC V9. Try: tenon run examples/hello-sparc.s
	.global	_start
_start:	mov	1, %o0
	set	text, %o1
	mov	length, %o2
	mov	4, %g1			! write
	ta	0x6d
	clr	%o0
	mov	1, %g1			! exit
	ta	0x6d

	.data
text:	.ascii	"Hello from SPARC\n"
length = . - text
