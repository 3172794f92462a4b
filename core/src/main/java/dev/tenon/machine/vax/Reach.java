package dev.tenon.machine.vax;

/** The ways in which a displacement grows: what comes before it at each size, and what becomes of the opcode. */
enum Reach {
    OPERAND,
    /** brb and bsbb become brw and bsbw, and then jmp and jsb. */
    ALWAYS,
    /** The opposite branch goes over one of those. */
    CONDITION,
    /** There is no opposite, so the branch leads to one of those, which a brb passes by. */
    LOOP,
    /** The same for a branch whose own displacement is a word. */
    WIDE_LOOP;

    private static final byte BRB = 0x11;
    private static final byte BRW = 0x31;
    private static final byte JSB = 0x16;
    private static final byte JMP = 0x17;

    int leastSize() {
        return this == WIDE_LOOP ? 2 : 1;
    }

    /** The mode is that of an operand with a displacement of this size. */
    byte[] lead(int size, byte mode) {
        if (this == OPERAND) {
            return new byte[] {mode};
        }
        if (size == leastSize()) {
            return new byte[0];
        }
        return switch (this) {
            case CONDITION -> size == 2 ? new byte[] {3, BRW} : new byte[] {6, JMP, mode};
            case LOOP -> size == 2 ? new byte[] {2, BRB, 3, BRW} : new byte[] {2, BRB, 6, JMP, mode};
            case WIDE_LOOP -> new byte[] {2, 0, BRB, 6, JMP, mode};
            default -> size == 2 ? new byte[0] : new byte[] {mode};
        };
    }

    byte opcode(byte shortest, int size) {
        if (size == 1 || (this != ALWAYS && this != CONDITION)) {
            return shortest;
        }
        if (this == CONDITION) {
            return (byte) (shortest ^ 1);
        }
        byte jump = shortest == BRB ? JMP : JSB;
        return size == 2 ? (byte) (shortest + BRW - BRB) : jump;
    }
}
