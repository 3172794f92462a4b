	.syntax unified
	.equ	LED, 0x48000014
