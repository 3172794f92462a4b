; Tenon's own library with the names and the effects of emu8086's. It prints and reads through the BIOS.
; Macros leave all registers as they were. Each DEFINE_ macro defines a procedure, and jumps over it.

PUTC macro character
        push ax
        mov al, character
        mov ah, 0Eh
        int 10h
        pop ax
endm

; Prints from cs:si up to a zero, and leaves si after that.
EMU_WRITE macro
        local more, done
        push ax
        mov ah, 0Eh
more:   mov al, cs:[si]
        inc si
        or al, al
        jz done
        int 10h
        jmp more
done:   pop ax
endm

PRINT macro text:vararg
        local string, after
        jmp after
string  db text
        db 0
after:  pushf
        push si
        mov si, offset string
        EMU_WRITE
        pop si
        popf
endm

PRINTN macro text:vararg
    ifnb <text>
        PRINT text, 13, 10
    else
        PRINT 13, 10
    endif
endm

EMU_CURSOR macro shape
        push ax
        push cx
        mov ah, 1
        mov cx, shape
        int 10h
        pop cx
        pop ax
endm

CURSOROFF macro
        EMU_CURSOR 2000h
endm

CURSORON macro
        EMU_CURSOR 0607h
endm

GOTOXY macro column, row
        push ax
        push bx
        push dx
        mov al, column
        mov dh, row
        mov dl, al
        mov bh, 0
        mov ah, 2
        int 10h
        pop dx
        pop bx
        pop ax
endm

; SCAN_NUM reads a decimal number, which may have a minus, into cx. Backspace takes a digit back.
DEFINE_SCAN_NUM macro
        local after, key, erase, digit, show, done, positive
        jmp after
SCAN_NUM proc near
        push ax
        push bx
        push dx
        push si
        push di
        xor cx, cx
        xor si, si              ; 1 after a minus
        xor di, di              ; the number of digits
key:    mov ah, 0
        int 16h
        mov bl, al
        cmp al, 13
        je done
        cmp al, 8
        je erase
        cmp al, '-'
        jne digit
        mov ax, si
        or ax, di
        jnz key
        inc si
        jmp show
erase:  or di, di
        jz key
        dec di
        mov ax, cx
        xor dx, dx
        mov cx, 10
        div cx
        mov cx, ax
        PUTC 8
        PUTC ' '
        jmp show
digit:  sub al, '0'
        cmp al, 9
        ja key
        mov bh, al
        mov ax, 10
        mul cx
        jc key
        add al, bh
        adc ah, 0
        jc key
        mov cx, ax
        inc di
show:   PUTC bl
        jmp key
done:   PUTC 13
        or si, si
        jz positive
        neg cx
positive:
        pop di
        pop si
        pop dx
        pop bx
        pop ax
        ret
SCAN_NUM endp
after:
endm

; PRINT_STRING prints from ds:si up to a zero.
DEFINE_PRINT_STRING macro
        local after, more, done
        jmp after
PRINT_STRING proc near
        push ax
        push si
        mov ah, 0Eh
more:   mov al, [si]
        inc si
        or al, al
        jz done
        int 10h
        jmp more
done:   pop si
        pop ax
        ret
PRINT_STRING endp
after:
endm

; PTHIS prints the string that follows the call, and returns to what follows its zero.
DEFINE_PTHIS macro
        local after
        jmp after
PTHIS proc near
        push bp
        mov bp, sp
        xchg si, [bp+2]
        EMU_WRITE
        xchg si, [bp+2]
        pop bp
        ret
PTHIS endp
after:
endm

; GET_STRING reads a line to ds:di, which has room for dx bytes with the zero that ends it.
DEFINE_GET_STRING macro
        local after, key, keep, done
        jmp after
GET_STRING proc near
        push ax
        push bx
        xor bx, bx
key:    mov ah, 0
        int 16h
        cmp al, 13
        je done
        cmp al, 8
        jne keep
        or bx, bx
        jz key
        dec bx
        PUTC 8
        PUTC ' '
        PUTC 8
        jmp key
keep:   inc bx
        cmp bx, dx
        dec bx                  ; leaves the carry as it is
        jnc key
        mov [bx+di], al
        inc bx
        PUTC al
        jmp key
done:   mov byte ptr [bx+di], 0
        pop bx
        pop ax
        ret
GET_STRING endp
after:
endm

; CLEAR_SCREEN empties the screen, and puts the cursor in its corner.
DEFINE_CLEAR_SCREEN macro
        local after
        jmp after
CLEAR_SCREEN proc near
        push ax
        mov ax, 3
        int 10h
        pop ax
        ret
CLEAR_SCREEN endp
after:
endm

; PRINT_NUM prints ax with its sign. It needs DEFINE_PRINT_NUM_UNS too.
DEFINE_PRINT_NUM macro
        local after, digits
        jmp after
PRINT_NUM proc near
        push ax
        or ax, ax
        jns digits
        PUTC '-'
        neg ax
digits: call PRINT_NUM_UNS
        pop ax
        ret
PRINT_NUM endp
after:
endm

; PRINT_NUM_UNS prints ax as a number from 0 to 65535.
DEFINE_PRINT_NUM_UNS macro
        local after, last
        jmp after
PRINT_NUM_UNS proc near
        push ax
        push bx
        push dx
        xor dx, dx
        mov bx, 10
        div bx
        or ax, ax
        jz last
        call PRINT_NUM_UNS
last:   add dl, '0'
        PUTC dl
        pop dx
        pop bx
        pop ax
        ret
PRINT_NUM_UNS endp
after:
endm
