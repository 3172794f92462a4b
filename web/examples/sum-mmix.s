% A function that adds the numbers from 1 to 10, and returns the sum.
% Put the cursor on an instruction to see its fields.
	.text
	.global	sum
sum	SET	$1,10		% the counter
	SET	$0,0		% the sum so far
1H	ADD	$0,$0,$1
	SUB	$1,$1,1		% count down
	PBP	$1,1B		% until it is zero
	POP	1,0		% return
