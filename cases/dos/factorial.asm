; 25 factorial, in several words.
.model small
.stack 100h
WORDS   equ 6
.data
big     dw 1, WORDS-1 dup (0)
.code
.startup
        mov bp, 25
times:  xor si, si
        xor di, di
        mov cx, WORDS
limb:   mov ax, big[si]
        mul bp
        add ax, di
        adc dx, 0
        mov big[si], ax
        mov di, dx
        inc si
        inc si
        loop limb
        dec bp
        jnz times
        mov bx, 10
digit:  xor dx, dx
        xor di, di
        mov si, 2*WORDS
part:   mov ax, big[si-2]
        div bx
        mov big[si-2], ax
        or di, ax
        sub si, 2
        jnz part
        push dx
        inc cx
        test di, di
        jnz digit
show:   pop dx
        or dl, 30h
        mov ah, 2
        int 21h
        loop show
.exit 0
end
