; Transposes a matrix in place, in TASM's IDEAL mode.
ideal
model small
stack 256
dataseg
grid    db 'abcd', 'efgh', 'ijkl', 'mnop'
codeseg
macro Emit what
        mov dl, what
        mov ah, 2
        int 21h
endm
proc Swap
        arg first:word, second:word = bytes
        push bp
        mov bp, sp
        push si di
        mov si, [first]
        mov di, [second]
        mov al, [grid+si]
        xchg al, [byte grid+di]
        mov [grid+si], al
        pop di si
        pop bp
        ret bytes
endp
start:  startupcode
        mov cx, 0
@@row:  mov dx, cx
@@cell: mov ax, cx
        shl ax, 2
        add ax, dx
        mov bx, dx
        shl bx, 2
        add bx, cx
        push ax bx
        call Swap
        inc dx
        cmp dx, 4
        jb @@cell
        inc cx
        cmp cx, 4
        jb @@row
        xor bx, bx
@@show: Emit <[grid+bx]>
        inc bx
        cmp bx, 16
        jb @@show
        exitcode 0
end start
