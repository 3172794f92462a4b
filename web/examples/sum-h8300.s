; A function that adds the numbers from 1 to 10, and leaves the sum in r0l.
; Put the cursor on an instruction to see its fields.
	.text
	.global	sum
sum:	mov.b	#10, r1l	; the counter
	sub.b	r0l, r0l	; the sum so far
again:	add.b	r1l, r0l
	dec.b	r1l		; count down
	bne	again		; until it is zero
	rts			; return
