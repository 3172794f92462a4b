; Reads sums such as 12*34 key by key, and works them out through a table of jumps.
.MODEL SMALL
.STACK 100H
.DATA
SIGNS   DB '+-*/'
.CODE
INCLUDE io.inc
CASES   DW PLUS, MINUS, TIMES, OVER
MAIN PROC
        MOV AX, @DATA
        MOV DS, AX
        MOV ES, AX
AGAIN:  CALL NUMBER
        LEA DI, SIGNS
        MOV CX, 4
        REPNE SCASB
        JNE QUIT
        PUSH BX
        CALL NUMBER
        POP AX
        SUB DI, OFFSET SIGNS + 1
        SHL DI, 1
        JMP CASES[DI]
MINUS:: NEG BX
PLUS::  ADD AX, BX
        JMP SHOW
TIMES:: IMUL BX
        JMP SHOW
OVER::  CWD
        IDIV BX
SHOW:   CALL PUTINT
        JMP AGAIN
QUIT:   MOV AX, 4C00H
        INT 21H
MAIN ENDP
NUMBER PROC
        XOR BX, BX
AGAIN:  MOV AH, 8
        INT 21H
        PUTC AL
        CMP AL, '0'
        JB DONE
        CMP AL, '9'
        JA DONE
        AND AX, 0FH
        XCHG AX, BX
        MOV DX, 10
        MUL DX
        ADD BX, AX
        JMP AGAIN
DONE:   RET
NUMBER ENDP
END MAIN
