// length(text) counts the bytes before the first zero. The assembler chooses the templates.
	.text
	.explicit
	.global	length
	.proc	length
length:	.prologue
	alloc	r2 = ar.pfs, 1, 0, 0, 0
	.body
	mov	ret0 = -1 ;;
1:	ld1	r14 = [in0], 1
	adds	ret0 = 1, ret0 ;;
	cmp.ne	p6, p0 = r14, r0
(p6)	br.cond.dptk 1b ;;
	br.ret.sptk.many rp
	.endp	length
