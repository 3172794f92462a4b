; A function that adds the numbers from 1 to 10, and leaves the sum in r0.
; Put the cursor on an instruction to see its fields.
	.text
	.global	sum
sum:	mov	r1, #10			; the counter
	mov	r0, #0			; the sum so far
again:	add	r0, r0, r1
	sub	r1, r1, #1		; count down
	bne	again			; until it is zero
	rts
