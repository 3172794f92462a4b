@ One function as a compiler writes it, with its debugging information. expand.awk repeats it to train the C compiler's
@ profile, and the benchmark does the same for its large file. It puts in a count for $N, a low register for $R, a
@ multiple of 4 for $O, a number below 8 for $F and a byte for $B.
	.section	.text._ZNSt6vectorIN5tenon8Fragment$NESaIS1_EE9push_backERKS1_,"axG",%progbits,_ZNSt6vectorIN5tenon8Fragment$NESaIS1_EE9push_backERKS1_,comdat
	.align	1
	.weak	_ZNSt6vectorIN5tenon8Fragment$NESaIS1_EE9push_backERKS1_
	.syntax unified
	.thumb
	.thumb_func
	.type	_ZNSt6vectorIN5tenon8Fragment$NESaIS1_EE9push_backERKS1_, %function
_ZNSt6vectorIN5tenon8Fragment$NESaIS1_EE9push_backERKS1_:
	.fnstart
.LFB$N:
	.loc 1 1$B 1
	.cfi_startproc
	@ args = 0, pretend = 0, frame = 8
	@ frame_needed = 1, uses_anonymous_args = 0
	push	{r4, r7, lr}
	.save {r4, r7, lr}
	.cfi_def_cfa_offset 12
	.cfi_offset 4, -12
	.cfi_offset 14, -4
	.pad #12
	sub	sp, sp, #12
	.setfp r7, sp, #0
	add	r7, sp, #0
	.cfi_def_cfa_register 7
	str	r0, [r7, #4]
	.loc 1 $B2 9 discriminator 1
	ldr	r3, [r7, #4]
	mov	r0, r3
	bl	_ZNKSt12_Vector_baseIN5tenon8Fragment$BESaIS1_EE4sizeEv(PLT)
	mov	sp, r7
	@ sp needed
	pop	{r4, r7, pc}
	.cfi_endproc
.LFE$N:
	.fnend
	.size	_ZNSt6vectorIN5tenon8Fragment$NESaIS1_EE9push_backERKS1_, .-_ZNSt6vectorIN5tenon8Fragment$NESaIS1_EE9push_backERKS1_
	.text
	.align	1
	.global	step$N
	.thumb_func
	.type	step$N, %function
step$N:
.LVL$N0:
	.loc 1 $N1 3 is_stmt 1 view -0
	.loc 1 $N2 3 view .LVU$N0
	.loc 1 $N2 5 is_stmt 0 view .LVU$N1
	push	{r4, r5, r6, lr}
	ldr	$R, [r7, #$O]
	ldr	r3, [r7, #$O]
	ldr	r2, [r3, #$O]
	cmp	r3, #0
	beq	.L$N1
.LVL$N1:
	.loc 1 $N3 7 view .LVU$N2
	ldr	r3, [r7, #12]
	ldrb	r3, [r3, #$B]	@ zero_extendqisi2
	ldrh	$R, [r3]
	and	r3, r3, #$B
	adds	r3, r3, #1
	uxtb	r3, r3
	str	r3, [r7, #$O]
	ldr	r3, [r7, #8]
	movs	r2, #$B
	strb	r2, [r3]
	lsls	r3, r3, #2
	add	r3, r3, r2
	mov	r1, r3
	mov	r0, $R
.LVL$N2:
	.loc 1 $N4 11 view .LVU$N3
	.loc 1 $N5 2 is_stmt 1 view .LVU$N4
	bl	step$B(PLT)
	cmp	r0, #$B
	ite	eq
	moveq	r3, #1
	movne	r3, #0
	cbz	r3, .L$N1
	ldr	r3, .L$N3
.LPIC$N:
	add	r3, pc
	ldr	r1, .L$N3+4
	ldrd	r2, [r7, #$O]
	add	$R, r7, #$B
	sub	r3, r3, #$B
	mov	r3, #-1
	movw	r2, #1$B
	vldr.64	d7, [sp, #$O]
	vmul.f32	s14, s15, s13
	vldr.32	s14, [r3, #$O]
	vadd.f32	s14, s14, s15
	vsub.f32	s13, s14, s12
	vmla.f32	s15, s14, s13
	vmov.f32	s12, s15
	vcvt.s32.f32	s11, s12
	vcvt.f32.s32	s11, s11
	vmov	r2, s11
	vcmpe.f32	s11, s12
	vmrs	APSR_nzcv, FPSCR
	vstr.32	s11, [sp, #$O]
	subs	$R, $R, #1
	orr	$R, $R, #4
	mul	$R, $R, $R
	blx	r3
	b	.L$N2
.L$N1:
.LVL$N3:
	.loc 1 $N6 1 is_stmt 0 view .LVU$N5
	ldr	r3, [r7, #4]
	ldr	r2, [r7]
	str	r2, [r3]
	bne	.L$B2
.L$N2:
	pop	{r4, r5, r6, pc}
	.align	2
.L$N3:
	.word	.LC$N-(.LPIC$N+4)
	.word	table$B(GOT)
	.short	(.L$N2-.L$N1)/2
	.size	step$N, .-step$N
	.section	.rodata
	.align	2
.LC$N:
	.ascii	"cannot take step %d of $N\012\000"
	.space	2
	.word	$N
	.section	.debug_info,"",%progbits
	.uleb128 0x$O
	.4byte	.LASF$N0
	.byte	0x1
	.2byte	0x$O
	.byte	0x$O
	.4byte	0x1$B
	.4byte	.LFB$N
	.4byte	.LFE$N-.LFB$N
	.uleb128 0x1
	.byte	0x9c
	.uleb128 0x8
	.4byte	.LASF$N1
	.4byte	0x$N
	.4byte	.LLST$N
	.4byte	.LVUS$N
	.uleb128 0x2
	.byte	0x91
	.sleb128 -$O
	.byte	0
	.section	.debug_loclists,"",%progbits
.LVUS$N:
	.uleb128 0
	.uleb128 .LVU$N1
	.uleb128 .LVU$N2
	.uleb128 .LVU$N5
.LLST$N:
	.byte	0x4
	.uleb128 .LVL$N0-.Ltext0
	.uleb128 .LVL$N1-1-.Ltext0
	.uleb128 0x1
	.byte	0x50
	.byte	0x4
	.uleb128 .LVL$N2-.Ltext0
	.uleb128 .LVL$N3-.Ltext0
	.uleb128 0x4
	.byte	0xa3
	.byte	0x9f
	.byte	0
	.section	.debug_str,"MS",%progbits,1
.LASF$N0:
	.ascii	"_ZNSt6vectorIN5tenon8Fragment$NESaIS1_EE9push_bac"
	.ascii	"kERKS1_\000"
.LASF$N1:
	.ascii	"count$N\000"
