; CRC-16 and a count of bits, in the style of emu8086.
org 100h
.data
text db "123456789"
size = 9
include 'io.inc'
.code
        mov si, offset text
        mov cx, size
        mov dx, 0xFFFF
next:   xor dl, [si]
        inc si
        mov b.[bits], 8
bit:    shr dx, 1
        jnc clear
        xor dx, 1010_0000_0000_0001b
clear:  dec bits
        jnz bit
        loop next
        mov al, dh
        call puthex
        mov al, dl
        call puthex
        putc ' '
        mov ax, 0
count:  shl dx, 1
        adc ax, 0
        cmp dx, 0
        jne count
        call putint
ret
bits db ?
