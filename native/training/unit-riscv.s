# The same as unit.s, for RISC-V.
	.text
	.align	1
	.globl	step$N
	.type	step$N, @function
step$N:
.LVL$N:
.LFB$N:
	.loc 1 1$B 1
	.cfi_startproc
	addi	sp,sp,-48
	.cfi_def_cfa_offset 48
	sd	ra,40(sp)
	sd	s0,32(sp)
	.cfi_offset 1, -8
	.cfi_offset 8, -16
	addi	s0,sp,48
	sw	a0,-$O(s0)
	ld	a5,$B(a1)
	.loc 1 $B2 9 is_stmt 0
	lla	a0,.LC$N
	li	a4,$B
	andi	a4,a4,255
	sext.w	a3,a4
	lw	a5,$O(s0)
	addiw	a5,a5,$B
	slli	a4,a5,2
	add	a5,a4,a5
	flw	fa5,$O(a5)
	fmul.s	fa5,fa5,fa4
	fadd.s	fa4,fa5,fa3
	fcvt.w.s	a3,fa4,rtz
	fsw	fa4,$O(sp)
	sb	a3,$B(a0)
	subw	a3,a3,a4
	la	a2,step$N
	nop
	bne	a3,a5,.L$N
	mv	a1,a5
	lbu	a2,0(a5)
	beq	a2,zero,.L$N
	call	step$B@plt
	j	.L$N
.L$N:
	ld	ra,40(sp)
	.cfi_restore 1
	ld	s0,32(sp)
	addi	sp,sp,48
	.cfi_def_cfa_offset 0
	jr	ra
	.cfi_endproc
.LFE$N:
	.size	step$N, .-step$N
	.section	.rodata.str1.8,"aMS",@progbits,1
	.align	3
.LC$N:
	.string	"text number $N"
	.section	.debug_info,"",@progbits
	.4byte	.LC$N
	.8byte	.LFB$N
	.8byte	.LFE$N-.LFB$N
	.byte	0x1
	.uleb128 0x$B
	.byte	0x$O
	.2byte	0x$O
	.4byte	0x$N
	.4byte	.LASF$N
	.byte	0
	.section	.debug_loclists,"",@progbits
.LLST$N:
	.byte	0x7
	.8byte	.LVL$N
	.8byte	.L$N
	.byte	0x7
	.8byte	.LVL$N
	.8byte	.L$N
	.byte	0x2
	.byte	0x90
	.byte	0x$O
	.byte	0
	.section	.debug_str,"MS",@progbits,1
.LASF$N:
	.string	"_ZNSt6vectorIN5tenon8Fragment$NESaIS1_EE9push_backERKS1_"
	.section	.text._ZNSt6vectorIN5tenon8Fragment$NESaIS1_EE9push_backERKS1_,"axG",@progbits,_ZNSt6vectorIN5tenon8Fragment$NESaIS1_EE9push_backERKS1_,comdat
	.align	2
	.weak	_ZNSt6vectorIN5tenon8Fragment$NESaIS1_EE9push_backERKS1_
	.type	_ZNSt6vectorIN5tenon8Fragment$NESaIS1_EE9push_backERKS1_, @function
_ZNSt6vectorIN5tenon8Fragment$NESaIS1_EE9push_backERKS1_:
	.loc 1 1$B 1
	.cfi_startproc
	addi	sp,sp,-32
	.cfi_def_cfa_offset 32
	sd	a0,-24(s0)
	ld	a5,-24(s0)
	mv	a0,a5
	.loc 1 $B2 9
	call	_ZNKSt12_Vector_baseIN5tenon8Fragment$BESaIS1_EE4sizeEv@plt
	fld	fa$F,$O(a$F)
	fcvt.s.w	fa$F,a$F
	flt.s	a5,fa4,fa$F
	ble	a$F,a5,1f
	lhu	a$F,$O(a5)
1:
	ret
	.cfi_endproc
	.size	_ZNSt6vectorIN5tenon8Fragment$NESaIS1_EE9push_backERKS1_, .-_ZNSt6vectorIN5tenon8Fragment$NESaIS1_EE9push_backERKS1_
