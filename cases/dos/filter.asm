; Copies standard input to standard output through a table, as ROT13.
cseg segment
        assume cs:cseg, ds:cseg
        org 100h
start:  mov ah, 3Fh
        xor bx, bx
        mov cx, 7
        mov dx, offset chunk
        int 21h
        mov cx, ax
        jcxz done
        push cx
        mov si, dx
        mov bx, offset table
change: mov al, [si]
        xlat table
        mov [si], al
        inc si
        loop change
        pop cx
        mov ah, 40h
        mov bx, 1
        int 21h
        jmp start
done:   int 20h
table   label byte
c = 0
        rept 128
        if (c or 20h) ge 'a' and (c or 20h) le 'm'
        db c + 13
        elseif (c or 20h) ge 'n' and (c or 20h) le 'z'
        db c - 13
        else
        db c
        endif
c = c + 1
        endm
chunk   db 7 dup (?)
cseg ends
end start
