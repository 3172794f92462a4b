; A function that adds the numbers from 1 to 10, and leaves the sum in r2.
; Put the cursor on an instruction to see its fields.
	.text
	.global	sum
sum:	or	r3, r0, 10 || or r2, r0, 0	; the counter, and the sum so far
again:	add	r2, r2, r3 -> sub r3, r3, 1	; add, and then count down
	bratnz	r3, again || nop		; until it is zero
	jmp	link || nop			; return
