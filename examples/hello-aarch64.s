// Writes a line and exits, on Linux for AArch64. Try: tenon run examples/hello-aarch64.s
	.global	_start
_start:	mov	x0, #1
	adrp	x1, text
	add	x1, x1, :lo12:text
	ldr	x2, =length
	mov	x8, #64			// write
	svc	#0
	mov	x0, #0
	mov	x8, #93			// exit
	svc	#0

	.data
text:	.ascii	"Hello from AArch64\n"
length = . - text
