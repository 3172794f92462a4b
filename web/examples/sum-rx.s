; A function that adds the numbers from 1 to 10, and leaves the sum in r1.
; Put the cursor on an instruction to see its fields.
	.text
	.global	sum
sum:	mov	#10, r2		; the counter
	mov	#0, r1		; the sum so far
again:	add	r2, r1
	sub	#1, r2		; count down
	bne	again		; until it is zero
	rts			; return
