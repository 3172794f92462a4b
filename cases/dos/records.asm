; A linked list of structures, a union and a record.
.model small
.stack 100h
colour  record blink:1, back:3 = 1, fore:4 = 7
point   struct
x       sword ?
y       sword -1
point   ends
node    struct
place   point <>
tag     db 'none'
union
whole   dw 0
halves  db 2 dup (?)
ends
next    dw 0
node    ends
.data
third   node <<5>, 'c'>
second  node {{3, 4}, 'bb', <0201h>, third}
first   node <<1, 2>, , , second>
pair    point <10, 20>, <30, 40>
paint   colour <1, , 2>
.code
include io.inc
.startup
        lea bx, first
        assume bx:ptr node
walk:   mov ax, [bx].place.x
        call putint
        mov ax, (node ptr [bx]).place.y
        call putint
        putc [bx].tag
        putc [bx].tag[1]
        mov al, [bx].halves[1]
        call puthex
        newline
        mov bx, [bx].next
        or bx, bx
        jnz walk
        assume bx:nothing
        mov ax, pair[type point].y
        call putint
        mov al, paint
        call puthex
        and al, mask back
        call puthex
        mov ax, sizeof node * 100 + node.next
        call putint
.exit 0
end
