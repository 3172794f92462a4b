// A function that adds the numbers from 1 to 10, and leaves the sum in r0.
// Put the cursor on an instruction to see its fields.
	.text
	.global	sum
sum:	r1 = 10;			// the counter
	r0 = 0;				// the sum so far
again:	r0 = r0 + r1;
	r1 += -1;			// count down
	cc = r1 == 0;
	if !cc jump again;		// until it is zero
	rts;
