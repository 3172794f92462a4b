/* Directives that every machine has. The margin shows its byte order. */
	.data
	.byte	1, 2, 0x41
	.balign	4		/* pads up to a multiple of 4 */
	.short	0x1234, -2
	.long	0x12345678
	.float	1.5

/* A macro, for a string with its length before it. */
	.macro	counted text
	.byte	2f - 1f
1:	.ascii	"\text"
2:
	.endm
	counted	Hello

/* A table of squares, worked out by the assembler. */
	.irp	side, 1, 2, 3, 4, 5, 6
	.byte	\side * \side
	.endr
