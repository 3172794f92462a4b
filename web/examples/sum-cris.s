; A function that adds the numbers from 1 to 10, and leaves the sum in r10.
; Put the cursor on an instruction to see its fields.
	.text
	.global	sum
sum:	moveq	10, $r11	; the counter
	moveq	0, $r10		; the sum so far
again:	add.d	$r11, $r10
	subq	1, $r11		; count down
	bne	again		; until it is zero
	nop			; the delay slot
	ret			; return
	nop
