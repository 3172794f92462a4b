/* A function that gives the area of a square. The option -DSIDE=9 sets its side. */
#ifndef SIDE
#define SIDE 4
#endif
#define SQUARE(x) ((x) * (x))

	.syntax	unified
	.text
	.global	area
area:	ldr	r0, =SQUARE(SIDE)
	bx	lr
