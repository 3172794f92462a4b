! Counts in a word of memory. Try: tenon build --target=sh64-elf --isa=shmedia --abi=32 --format=bin examples/count-sh64.s
	.mode	shmedia
	.global	_start
_start:	movi	count, r2
	pt	again, tr0
again:	ld.l	r2, 0, r1
	addi	r1, 1, r1
	st.l	r2, 0, r1
	blink	tr0, r63

	.data
count:	.long	0
