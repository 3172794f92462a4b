; Multiplies two matrices.
.model small
.186
.stack 100h
N = 3
.data
a       dw 1, 2, 3,
           4, -5, 6,
           7, 8, 9
b       dw 9, 8, 7, 6, 5, 4, 3, 2, -1
.code
include io.inc
.startup
        xor bx, bx
row:    xor bp, bp
column: xor di, di
        k = 0
        rept N
        mov ax, a[bx + 2*k]
        imul ds:b[bp + 2*N*k]
        add di, ax
        k = k + 1
        endm
        mov ax, di
        call putint
        add bp, 2
        cmp bp, 2*N
        jb column
        newline
        add bx, 2*N
        cmp bx, 2*N*N
        jb row
.exit 0
end
