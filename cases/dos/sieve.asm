; The primes below 200.
.model small
.stack 100h
LIMIT   = 200
.data?
marks   db LIMIT dup (?)
.code
include io.inc
.startup
        push ds
        pop es
        mov di, offset marks
        mov cx, LIMIT / 2
        xor ax, ax
        rep stosw
        mov bx, 2
        .while bx < LIMIT
            .if !marks[bx]
                mov ax, bx
                call putint
                mov si, bx
                .while 1
                    add si, bx
                    .break .if si >= LIMIT
                    mov marks[si], 1
                .endw
            .endif
            inc bx
        .endw
.exit 0
end
