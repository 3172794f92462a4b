; A function that adds the numbers from 1 to 10, and leaves the sum in r0.
; Put the cursor on an instruction to see its fields.
	.text
	.global	sum
sum:	ldi	r1, 10			; the counter
	ldi	r0, 0 || nop		; the sum so far
again:	add	r0, r1 -> subi r1, 1	; add, and then count down
	cmpeqi	r1, 0 -> brf0f again	; until it is zero
	jmp	r13 || nop		; return
