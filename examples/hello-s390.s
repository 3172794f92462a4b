# Prints a line on Linux for IBM Z: tenon run examples/hello-s390.s
	.globl	_start
_start:	lghi	%r2,1
	larl	%r3,text
	lghi	%r4,length
	svc	4			# write
	lghi	%r2,0
	svc	1			# exit

	.data
text:	.ascii	"Hello from s390x\n"
length = . - text
