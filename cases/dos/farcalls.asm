; The large model: far procedures in two code segments, far data, and a table of far pointers.
.model large, pascal
.stack 200h
.fardata tables
squares dw 0, 1, 4, 9, 16, 25
.data
actions dd double, square
.code helpers
double  proc n:word
        mov ax, n
        shl ax, 1
        ret
double  endp
square  proc uses es bx, n:word
        mov ax, seg squares
        mov es, ax
        assume es:tables
        mov bx, n
        shl bx, 1
        mov ax, squares[bx]
        ret
square  endp
first   proc uses ds si, text:far ptr byte
        lds si, text
        lodsw
        ret
first   endp
.code
include io.inc
.startup
        xor si, si
again:  mov ax, 5
        push ax
        call actions[si]
        call putint
        add si, 4
        cmp si, sizeof actions
        jb again
        invoke square, 3
        call putint
        assume es:nothing
        invoke first, addr squares+8
        call putint
.exit 0
end
