; Multiplies and divides a number in ASCII digits by one digit.
.model small
.stack
.data
number  db '48317'
product db 6 dup (?), 13, 10, '$'
.code
start:  mov ax, @data
        mov ds, ax
        mov si, lengthof number
        mov bx, 7               ; bl is the factor, bh the carry
times:  mov al, number[si-1]
        and al, 0Fh
        mul bl
        aam
        add al, bh
        aaa
        mov bh, ah
        or al, '0'
        mov product[si], al
        dec si
        jnz times
        or bh, '0'
        mov product, bh
        call print
        mov ah, 0
divide: mov al, product[si]
        and al, 0Fh
        aad
        div bl
        or al, '0'
        mov product[si], al
        inc si
        cmp si, 6
        jne divide
        call print
        mov ax, 4C00h
        int 21h
print:  mov dx, offset product
        mov ah, 9
        int 21h
        ret
end start
