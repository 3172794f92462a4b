* Copies a table of squares from program memory to data memory, and then waits.
COUNT	.set	8
	.bss	buffer, COUNT

	.text
	.global	_start
_start:	stm	#buffer, ar2
	rpt	#COUNT - 1
	mvpd	squares, *ar2+
$1	idle	1
	b	$1

	.eval	1, n
squares	.loop	COUNT
	.word	n * n
	.eval	n + 1, n
	.endloop
