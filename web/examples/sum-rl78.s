; A function that adds the numbers from 1 to 10, and leaves the sum in a.
; Put the cursor on an instruction to see its fields.
	.text
	.global	sum
sum:	mov	b, #10		; the counter
	clrb	a		; the sum so far
again:	add	a, b
	dec	b		; count down
	bnz	$again		; until it is zero
	ret			; return
