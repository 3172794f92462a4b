; Length, copy, compare, upper case and reversal with the string instructions.
.model small
.stack 100h
.data
source  db 'Mortise and Tenon', 0
copy    db 20 dup (0)
.code
include io.inc
main:   mov ax, @data
        mov ds, ax
        mov es, ax
        cld
        mov di, offset source
        mov cx, -1
        xor al, al
        repne scasb
        not cx
        dec cx
        mov bp, cx
        mov ax, cx
        call putint
        lea si, source
        lea di, copy
        rep movs copy, source
        mov copy+9, 'x'
        lea si, source
        lea di, copy
        mov cx, bp
        repe cmpsb
        mov ax, cx
        call putint
        lea si, source[bp-1]
        mov cx, bp
        std
back:   lods source
        cmp al, 'a'
        jb keep
        and al, not 20h
keep:   putc al
        loop back
        cld
        .exit 0
end main
