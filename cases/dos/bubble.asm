; Bubble sort of signed words.
        .model small
        .stack 100h
        .data
list    dw 34, -7, 1200, 0, -32000, 15, 15, 999
count   equ ($ - list) / 2
        .code
        include io.inc
main    proc
        mov ax, @data
        mov ds, ax
outer:  mov cx, count - 1
        xor si, si
        xor bl, bl
inner:  mov ax, list[si]
        cmp ax, list[si+2]
        jle ordered
        xchg ax, list[si+2]
        mov list[si], ax
        inc bl
ordered: add si, type list
        loop inner
        or bl, bl
        jnz outer
        lea si, list
        mov cx, count
show:   lodsw
        call putint
        loop show
        mov ax, 4C00h
        int 21h
main    endp
        end main
