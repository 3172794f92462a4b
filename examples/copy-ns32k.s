# Copies a text. Try: tenon build --target=ns32k-netbsd --format=bin examples/copy-ns32k.s
	.globl	_start
_start:	enter	[r0,r1,r2], 0
	movqd	6, r0		# how many bytes
	addr	text(pc), r1	# from where
	addr	@0x8000, r2	# to where
	movsb
	exit	[r0,r1,r2]
	wait
text:	.asciz	"Hello"
