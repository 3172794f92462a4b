; Binary search, with full segments.
STACKSG SEGMENT PARA STACK 'STACK'
        DW 64 DUP (?)
STACKSG ENDS
DATASG  SEGMENT PARA 'DATA'
TABLE   DB 2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31
LAST    EQU $ - TABLE - 1
KEYS    DB 2, 12, 19, 31, 40
DATASG  ENDS
CODESG  SEGMENT PARA 'CODE'
        ASSUME CS:CODESG, DS:DATASG, SS:STACKSG
        INCLUDE IO.INC
BEGIN   PROC FAR
        PUSH DS
        SUB AX, AX
        PUSH AX
        MOV AX, DATASG
        MOV DS, AX
        MOV BP, 0
A10:    MOV DL, KEYS[BP]
        MOV SI, 0
        MOV DI, LAST
A20:    MOV AX, -1
        CMP SI, DI
        JG A40
        LEA BX, [SI]
        ADD BX, DI
        SHR BX, 1
        MOV AX, BX
        CMP DL, TABLE[BX]
        JE A40
        JB A30
        LEA SI, 1[BX]
        JMP SHORT A20
A30:    LEA DI, -1[BX]
        JMP A20
A40:    CALL PUTINT
        INC BP
        CMP BP, 5
        JB A10
        RET
BEGIN   ENDP
CODESG  ENDS
        END BEGIN
