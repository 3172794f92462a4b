; A function that adds the numbers from 1 to 10, and leaves the sum in r0.
; Put the cursor on an instruction to see its fields.
	.text
	.global	sum
sum:	mov.w	#10, r1		; the counter
	mov.w	#0, r0		; the sum so far
again:	add.w	r1, r0
	add.w	#-1, r1		; count down
	jne	again		; until it is zero
	rts			; return
