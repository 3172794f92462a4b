// A function that adds the numbers from 1 to 10, and leaves the sum in r8.
// Put the cursor on an instruction to see its fields.
	.text
	.explicit
	.global	sum
sum:	mov	r14 = 10		// the counter
	mov	r8 = 0 ;;		// the sum so far; two semicolons end a group
again:	add	r8 = r8, r14
	adds	r14 = -1, r14 ;;	// count down
	cmp.ne	p6, p0 = r14, r0
(p6)	br.cond.dptk again ;;		// until it is zero
	br.ret.sptk.many rp
