! A function that adds the numbers from 1 to 10, and leaves the sum in D0Re0.
! Put the cursor on an instruction to see its fields.
	.text
	.global	sum
sum:	MOV	D0Ar2,#10		! the counter
	MOV	D0Re0,#0		! the sum so far
again:	ADD	D0Re0,D0Re0,D0Ar2
	SUBS	D0Ar2,D0Ar2,#1		! count down
	BNE	again			! until it is zero
	MOV	PC,D1RtP		! return
