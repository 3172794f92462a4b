; The towers of Hanoi, with ENTER and LEAVE.
.286
.model tiny
.code
.startup
        push 3
        push 'A'
        push 'C'
        push 'B'
        call hanoi
        ret
include io.inc
disks   equ word ptr [bp+10]
from    equ [bp+8]
onto    equ [bp+6]
spare   equ [bp+4]
hanoi   proc
        enter 0, 0
        dec disks
        js finished
        irp argument, <disks, from, spare, onto>
        push argument
        endm
        call hanoi
        putc from
        putc onto
        putc ' '
        irp argument, <disks, spare, onto, from>
        push argument
        endm
        call hanoi
finished:
        leave
        ret 8
hanoi   endp
end
