; A function that adds the numbers from 1 to 10, and leaves the sum in a4.
; Put the cursor on an instruction to see its fields.
	.text
	.global	sum
sum:	mvk	.S1	10, a1		; the counter
||	zero	.L1	a4		; the sum so far
again:	add	.L1	a4, a1, a4
||	sub	.D1	a1, 1, a1	; count down
  [a1]	bnop	.S1	again, 5	; until it is zero
	bnop	.S2	b3, 5		; return
