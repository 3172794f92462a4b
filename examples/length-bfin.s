// A function that counts the characters of a text, and leaves the count in r0.
// tenon as --target=bfin-elf length-bfin.s -o length.o
	.text
	.global	length
length:	p0.l = text;
	p0.h = text;
	r0 = -1;
again:	r1 = b[p0++] (z);
	r0 += 1;
	cc = r1;
	if cc jump again (bp);
	rts;

	.data
text:	.asciz	"Tenon"
