// The same as unit.s, for AArch64.
	.text
	.align	2
	.p2align 4,,11
	.global	step$N
	.type	step$N, %function
step$N:
.LVL$N:
.LFB$N:
	.loc 1 1$B 1 is_stmt 1 view -0
	.cfi_startproc
	stp	x29, x30, [sp, -48]!
	.cfi_def_cfa_offset 48
	.cfi_offset 29, -48
	.cfi_offset 30, -40
	mov	x29, sp
	str	x0, [sp, 24]
	ldr	x1, [x0, $B]
	ldr	w2, [sp, $O]
	.loc 1 $B2 9 view .LVU$N
	adrp	x0, .LC$N
	add	x0, x0, :lo12:.LC$N
	add	x3, x1, $B
	and	w2, w2, 255
	cmp	w2, $B
	bne	.L$N
	mov	w1, $B
	ldrb	w4, [x1, x3]
	sxtw	x3, w2
	lsl	x3, x3, 2
	sub	w2, w2, #$B
	ldr	s1, [x0, $O]
	fmul	s1, s1, s0
	fmadd	s2, s1, s0, s3
	fcvtzs	w4, s2
	strb	w4, [x1, $B]
	orr	w4, w4, w2
	cset	w5, eq
	ldr	w2, [x1, x3, lsl 2]
	nop
	cbz	w4, .L$N
	bl	step$B
	b	.L$N
.L$N:
	ldp	x29, x30, [sp], 48
	.cfi_restore 30
	.cfi_def_cfa_offset 0
	ret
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
	.uleb128 .LFE$N-.LVL$N
	.byte	0x$O
	.2byte	0x$O
	.4byte	0x$N
	.4byte	.LASF$N
	.byte	0
	.section	.debug_loclists,"",@progbits
.LLST$N:
	.byte	0x4
	.uleb128 .LVL$N-.Ltext0
	.uleb128 .L$N-.Ltext0
	.byte	0x4
	.uleb128 .LVL$N-.Ltext0
	.uleb128 .L$N-.Ltext0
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
	sub	sp, sp, #16
	.cfi_def_cfa_offset 16
	str	x0, [sp, 8]
	ldr	x$F, [sp, 8]
	.loc 1 $B2 9
	bl	_ZNKSt12_Vector_baseIN5tenon8Fragment$BESaIS1_EE4sizeEv
	ret
	.cfi_endproc
	.size	_ZNSt6vectorIN5tenon8Fragment$NESaIS1_EE9push_backERKS1_, .-_ZNSt6vectorIN5tenon8Fragment$NESaIS1_EE9push_backERKS1_
