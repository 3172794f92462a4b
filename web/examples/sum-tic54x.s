; A function that adds the numbers from 1 to 10, and leaves the sum in a.
; Put the cursor on an instruction to see its fields.
	.text
	.global	sum
sum:	stm	#10, ar1	; the counter
	ld	#0, a		; the sum so far
again:	add	*(ar1), a
	banz	again, *ar1-	; count down until it is zero
	ret			; return
