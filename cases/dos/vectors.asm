; Hooks an interrupt of its own and the one for overflow, and chains to DOS.
code segment
assume cs:code, ds:code
org 100h
start:  jmp main
include io.inc
old21   dd ?
calls   dw 0
counter: inc cs:calls
        jmp cs:old21
twice:  shl ax, 1
        iret
clamp:  mov ax, 32767
        iret
hook    macro number, handler
        mov ax, 2500h + number
        lea dx, handler
        int 21h
        endm
main:   hook 60h, twice
        hook 4, clamp
        mov ax, 3521h
        int 21h
        mov word ptr old21, bx
        mov word ptr old21[2], es
        hook 21h, counter
        mov ax, 21
        int 60h
        call putint
        mov ax, 30000
        add ax, ax
        into
        call putint
        push ds
        lds dx, old21
        mov ax, 2521h
        int 21h
        pop ds
        mov ax, calls
        call putint
        ret
code ends
end start
