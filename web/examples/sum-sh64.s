! A function that adds the numbers from 1 to 10, and leaves the sum in r0.
! This is SHcompact. The option --isa=shmedia chooses the other instruction set.
! Put the cursor on an instruction to see its fields.
	.text
	.global	sum
sum:	mov	#10, r1			! the counter
	mov	#0, r0			! the sum so far
again:	add	r1, r0
	dt	r1			! count down
	bf	again			! until it is zero
	rts				! return
	nop				! the delay slot runs before the jump
