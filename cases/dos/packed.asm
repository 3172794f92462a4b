; Adds and subtracts packed decimal numbers.
.model tiny
.code
org 100h
start:  jmp main
left    dt 987654321098765432
right   dt 12345678901234569
result  db 9 dup (0)
include io.inc
combine macro operation, adjust
        local digits
        xor bx, bx
        mov cx, 9
digits: mov al, byte ptr left[bx]
        operation al, byte ptr right[bx]
        adjust
        mov result[bx], al
        inc bx
        loop digits
        call show
        endm
main:   combine adc, daa
        combine sbb, das
        ret
show:   mov al, 0
        adc al, 0
        call puthex
@@:     mov al, result[bx-1]
        call puthex
        dec bx
        jnz @b
        newline
        ret
end start
