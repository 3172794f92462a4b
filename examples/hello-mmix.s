% Prints a greeting in Knuth's simulator. Try: tenon build --target=mmix --format=bin examples/hello-mmix.s
	LOC	#100
Main	GETA	$255,Text	the address of the text
	TRAP	0,Fputs,StdOut
	TRAP	0,Halt,0
Text	BYTE	"Hello, world",#a,0
