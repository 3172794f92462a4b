# Prints a line on 64-bit Linux: tenon run examples/hello-x86.s
	.globl	_start
_start:	mov	$1, %eax		# write
	mov	$1, %edi
	lea	text(%rip), %rsi
	mov	$length, %edx
	syscall
	mov	$60, %eax		# exit
	xor	%edi, %edi
	syscall

	.data
text:	.ascii	"Hello from x86-64\n"
length = . - text
