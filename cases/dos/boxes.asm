; Draws a box with the PC's own characters, and has a jump that is too long to be short.
.model tiny
.code
org 100h
start:  mov cx, 2
again:  lea dx, top
        mov ah, 9
        int 21h
        db 140 dup (90h)
        dec cx
        jnz again
        ret
top     db '╔══╗', 13, 10, '║ñé║', 13, 10, 200, 2 dup (205), 188, 13, 10, '$'
end start
