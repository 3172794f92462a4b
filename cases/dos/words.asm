; Reads a line, and counts its words and vowels.
data segment
buffer  db 60, ?, 60 dup (?)
vowels  db 'aeiouAEIOU'
data ends
stk segment stack
        db 128 dup (?)
stk ends
code segment
        assume cs:code, ds:data, es:data
        include io.inc
start:  mov ax, data
        mov ds, ax
        mov es, ax
        lea dx, buffer
        mov ah, 0Ah
        int 21h
        putc 10
        xor bx, bx
        xor dx, dx
        mov ah, ' '
        lea si, buffer+2
next:   lodsb
        cmp al, 13
        je done
        cmp ah, ' '
        jne inside
        cmp al, ' '
        je inside
        inc bx
inside: mov ah, al
        lea di, vowels
        mov cx, sizeof vowels
        repnz scasb
        jnz next
        inc dx
        jmp next
done:   mov ax, bx
        call putint
        mov ax, dx
        call putint
        mov ax, 4C00h
        int 21h
code ends
end start
