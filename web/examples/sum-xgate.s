; A function that adds the numbers from 1 to 10, and leaves the sum in r2.
; Put the cursor on an instruction to see its fields.
	.text
	.global	sum
sum:	ldl	r3, #10		; the counter
	mov	r2, r0		; the sum so far
again:	add	r2, r2, r3
	subl	r3, #1		; count down
	bne	again		; until it is zero
	jal	r6		; return
