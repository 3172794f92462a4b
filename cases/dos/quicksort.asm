; Quicksort with INVOKE, locals and .WHILE.
.model small, c
.stack 400h
.data
items   sword 9, -3, 27, 4, 4, -100, 61, 0, 13, 2
.code
include io.inc
sort proc uses si di, first:ptr word, last:ptr word
    local pivot:sword
    mov si, first
    mov di, last
    .if si < di
        mov ax, [di]
        mov pivot, ax
        mov bx, si
        .while bx < di
            mov ax, [bx]
            .if ax < pivot
                xchg ax, [si]
                mov [bx], ax
                add si, 2
            .endif
            add bx, 2
        .endw
        mov ax, [di]
        xchg ax, [si]
        mov [di], ax
        lea bx, [si-2]
        .if si != first
            invoke sort, first, bx
        .endif
        add si, 2
        invoke sort, si, last
    .endif
    ret
sort endp
.startup
    invoke sort, addr items, addr items + sizeof items - type items
    xor bx, bx
    .repeat
        mov ax, items[bx]
        call putint
        add bx, 2
    .until bx == sizeof items
.exit 0
end
