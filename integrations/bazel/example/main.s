	.include "board.inc"
	.global	main
	.thumb_func
main:	bl	toggle
	b	main
