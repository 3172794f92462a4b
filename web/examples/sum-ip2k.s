; A function that adds the numbers from 1 to 10, and leaves the sum in w.
; Put the cursor on an instruction to see its fields.
	.text
	.global	sum
sum:	mov	w, #10
	mov	$80, w		; the counter
	mov	w, #0		; the sum so far
again:	add	w, $80
	decsz	$80		; count down, and skip the jump at zero
	jmp	again
	ret			; return
