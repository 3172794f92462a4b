@ Blinks the LED of an STM32L4 board: tenon build -mcpu=cortex-m4 --origin=0x08000000 blink.s -o blink.hex
	.syntax	unified
	.thumb

	.equ	RCC_AHB2ENR, 0x4002104c
	.equ	GPIOA, 0x48000000
	.equ	STACK_TOP, 0x20008000

	.section .vectors, "a"
	.word	STACK_TOP
	.word	Reset_Handler
	.rept	14
	.word	halt
	.endr

	.text
	.global	Reset_Handler
	.thumb_func
Reset_Handler:
	ldr	r0, =RCC_AHB2ENR
	movs	r1, #1
	str	r1, [r0]
	ldr	r4, =GPIOA
	ldr	r1, =0xabfff7ff		@ pin 5 is an output
	str	r1, [r4]
	movw	r5, #:lower16:delay
	movt	r5, #:upper16:delay
1:	ldr	r1, [r4, #0x14]
	eor	r1, #1 << 5
	str	r1, [r4, #0x14]
	ldr	r0, [r5]
	bl	wait
	b	1b

	.thumb_func
halt:	b	halt

	.section .text.wait, "ax"
	.thumb_func
wait:	subs	r0, #1
	bne	wait
	bx	lr

	.section .rodata
	.align	2
delay:	.word	500000
