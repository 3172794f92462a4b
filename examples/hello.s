@ Prints a greeting on ARM Linux, from a Thumb function that ARM code calls.
	.syntax	unified
	.arch	armv7-a

	.equ	STDOUT, 1
	.equ	SYS_EXIT, 1
	.equ	SYS_WRITE, 4

	.macro	syscall number
	movs	r7, #\number
	svc	#0
	.endm

	.section .rodata
greeting:
	.ascii	"Hello from Tenon\n"
	.equ	GREETING_SIZE, . - greeting

	.text
	.global	_start
	.type	_start, %function
_start:
	bl	greet
	mov	r0, #0
	syscall	SYS_EXIT
	.size	_start, . - _start

	.thumb
	.type	greet, %function
greet:
	push	{r7, lr}
	movs	r0, #STDOUT
	ldr	r1, =greeting
	movs	r2, #GREETING_SIZE
	syscall	SYS_WRITE
	pop	{r7, pc}
	.size	greet, . - greet
