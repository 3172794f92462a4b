; Prints a line under DOS: tenon run examples/hello.asm
        .model small
        .stack 100h
        .data
text    db      'Hello from the 8086', 13, 10, '$'
        .code
start:  mov     ax, @data
        mov     ds, ax
        mov     dx, offset text
        mov     ah, 9                   ; print up to the $
        int     21h
        mov     ax, 4C00h               ; exit
        int     21h
        end     start
