; A function that adds the numbers from 1 to 10, and leaves the sum in r2.
; Put the cursor on an instruction to see its fields.
	.text
	.global	sum
sum:	mov	r3, #10		; the counter
	mov	r2, #0		; the sum so far
again:	add	r2, r3
	dec	r3		; count down
	bnz	r3, #0, again	; until it is zero
	ret			; return
