; Writes a file, seeks in it, reads it back, renames it and deletes it.
.model small
.stack 100h
.data
name1   db 'first.tmp', 0
name2   db 'SECOND.TMP', 0
text    db 'one two three'
buffer  db 20 dup ('$')
handle  dw ?
.code
include io.inc
dos     macro function
        mov ax, function
        int 21h
        endm
start:  mov ax, @data
        mov ds, ax
        mov es, ax
        lea dx, name1
        xor cx, cx
        dos 3C00h
        mov handle, ax
        mov bx, ax
        lea dx, text
        mov cx, sizeof text
        dos 4000h
        call putint
        dos 3E00h
        lea dx, name1
        lea di, name2
        dos 5600h
        mov dx, di
        dos 3D00h
        mov bx, ax
        mov cx, -1
        mov dx, -5
        dos 4202h
        call putint
        lea dx, buffer
        mov cx, 19
        dos 3F00h
        call putint
        dos 0900h
        dos 3E00h
        lea dx, name2
        dos 4100h
        dos 3D00h
        jnc quit
        putc ' '
        call putint
quit:   dos 4C00h
end start
