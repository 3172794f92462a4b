; Text macros, macro functions and loops at assembly time.
.model tiny
greeting catstr <!'>, <Hello>, <!'>
middle  substr <abcdefg>, 3, 3
place   instr <assembler>, <sem>
fib     macro n
        local a, b, t
        a = 0
        b = 1
        rept n
        t = a + b
        a = b
        b = t
        endm
        exitm %a
        endm
.code
.startup
        lea dx, message
        mov ah, 9
        int 21h
        for value, <fib(10), place, @sizestr(<four>), 1 shl 4 or 3>
        mov ax, value
        call putint
        endm
        i = 1
        while i lt 100
        mov ax, i
        call putint
        i = i * 3
        endm
        ret
include io.inc
message db greeting, ' '
%       db '&middle'
        forc letter, <xyz>
        db '&letter' - 20h
        endm
        db ' $'
end
