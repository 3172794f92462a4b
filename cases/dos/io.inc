; Output that the programs share. It is included inside a code segment.
putc    macro character
        push ax
        push dx
        mov dl, character
        mov ah, 2
        int 21h
        pop dx
        pop ax
        endm
newline macro
        putc 13
        putc 10
        endm
putint  proc near               ; ax, with its sign, and a space
        push ax
        push bx
        push cx
        push dx
        test ax, ax
        jns pi_split
        putc '-'
        neg ax
pi_split:
        xor cx, cx
        mov bx, 10
pi_more: xor dx, dx
        div bx
        push dx
        inc cx
        test ax, ax
        jnz pi_more
pi_show: pop dx
        add dl, '0'
        putc dl
        loop pi_show
        putc ' '
        pop dx
        pop cx
        pop bx
        pop ax
        ret
putint  endp
puthex  proc near               ; al
        push ax
        push cx
        mov ah, al
        mov cl, 4
        shr al, cl
        call ph_digit
        mov al, ah
        call ph_digit
        pop cx
        pop ax
        ret
ph_digit: and al, 0Fh
        add al, 90h
        daa
        adc al, 40h
        daa
        putc al
        ret
puthex  endp
