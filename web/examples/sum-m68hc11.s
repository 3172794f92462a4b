; A function that adds the numbers from 1 to 10, and leaves the sum in a.
; Put the cursor on an instruction to see its fields.
	.text
	.global	sum
sum:	ldab	#10		; the counter
	clra			; the sum so far
again:	aba
	decb			; count down
	bne	again		; until it is zero
	rts			; return
