package dev.tenon.cli.dos;

import static dev.tenon.cli.dos.State.AH;
import static dev.tenon.cli.dos.State.AUXILIARY;
import static dev.tenon.cli.dos.State.AX;
import static dev.tenon.cli.dos.State.BYTE;
import static dev.tenon.cli.dos.State.CARRY;
import static dev.tenon.cli.dos.State.DX;
import static dev.tenon.cli.dos.State.OVERFLOW;
import static dev.tenon.cli.dos.State.PARITY;
import static dev.tenon.cli.dos.State.SIGN;
import static dev.tenon.cli.dos.State.WORD;
import static dev.tenon.cli.dos.State.ZERO;

/** The 8086's arithmetic, with its flags. Operations have the numbers that instructions give them. */
final class Arithmetic86 {
    static final int ADD = 0;
    static final int OR = 1;
    static final int ADD_WITH_CARRY = 2;
    static final int SUBTRACT_WITH_BORROW = 3;
    static final int AND = 4;
    static final int SUBTRACT = 5;
    static final int XOR = 6;
    static final int COMPARE = 7;

    private static final int ROTATE_LEFT = 0;
    private static final int ROTATE_RIGHT = 1;
    private static final int ROTATE_LEFT_THROUGH_CARRY = 2;
    private static final int ROTATE_RIGHT_THROUGH_CARRY = 3;

    private static final int SHIFT_RIGHT_WITH_SIGN = 7;
    private static final int LONGEST_SHIFT = 31;

    private static final int DIGIT = 0xF;
    private static final int LARGEST_DIGIT = 9;
    private static final int LARGEST_PAIR = 0x99;
    private static final int LOW_CORRECTION = 6;
    private static final int HIGH_CORRECTION = 0x60;
    private static final int UNPACKED_CORRECTION = 0x106;

    private final State state;

    Arithmetic86(State state) {
        this.state = state;
    }

    static int signed(int value, boolean wide) {
        return wide ? (short) value : (byte) value;
    }

    int apply(int operation, int left, int right, boolean wide) {
        int carry = (operation == ADD_WITH_CARRY || operation == SUBTRACT_WITH_BORROW) && state.has(CARRY) ? 1 : 0;
        boolean adds = operation == ADD || operation == ADD_WITH_CARRY;
        boolean isLogical = operation == OR || operation == AND || operation == XOR;
        int result =
                switch (operation) {
                    case OR -> left | right;
                    case AND -> left & right;
                    case XOR -> left ^ right;
                    default -> adds ? left + right + carry : left - right - carry;
                };
        state.set(CARRY, result >> bits(wide) != 0);
        state.set(AUXILIARY, !isLogical && ((left ^ right ^ result) & (DIGIT + 1)) != 0);
        state.set(OVERFLOW, !isLogical && signed((left ^ result) & (adds ? ~(left ^ right) : left ^ right), wide) < 0);
        return describe(result, wide);
    }

    /** INC and DEC, which leave the carry alone. */
    int step(int value, boolean down, boolean wide) {
        boolean carry = state.has(CARRY);
        int result = apply(down ? SUBTRACT : ADD, value, 1, wide);
        state.set(CARRY, carry);
        return result;
    }

    /** As on the 80186, only five bits of the count matter. */
    int shift(int operation, int given, int count, boolean wide) {
        int top = 1 << (bits(wide) - 1);
        int value = given;
        for (int i = 0; i < (count & LONGEST_SHIFT); i++) {
            boolean goesLeft = operation % 2 == 0;
            boolean out = (value & (goesLeft ? top : 1)) != 0;
            boolean in =
                    switch (operation) {
                        case ROTATE_LEFT, ROTATE_RIGHT -> out;
                        case ROTATE_LEFT_THROUGH_CARRY, ROTATE_RIGHT_THROUGH_CARRY -> state.has(CARRY);
                        default -> operation == SHIFT_RIGHT_WITH_SIGN && (value & top) != 0;
                    };
            int next = (goesLeft ? value << 1 | (in ? 1 : 0) : value >> 1 | (in ? top : 0)) & (2 * top - 1);
            state.set(CARRY, out);
            state.set(OVERFLOW, ((next ^ value) & top) != 0);
            value = operation > ROTATE_RIGHT_THROUGH_CARRY ? describe(next, wide) : next;
        }
        return value;
    }

    /** The whole product; the flags say whether it needs its upper half. */
    int multiply(int left, int right, boolean withSign, boolean wide) {
        int product = withSign ? signed(left, wide) * signed(right, wide) : left * right;
        state.set(CARRY | OVERFLOW, withSign ? product != signed(product, wide) : product >>> bits(wide) != 0);
        return product;
    }

    /** Divides the accumulator; false if the quotient does not fit. */
    boolean divide(int given, boolean withSign, boolean wide) {
        int whole = wide ? state.registers[DX] << Short.SIZE | state.registers[AX] : state.registers[AX];
        long dividend = !withSign ? Integer.toUnsignedLong(whole) : wide ? whole : (short) whole;
        long divisor = withSign ? signed(given, wide) : given;
        long quotient = divisor == 0 ? 0 : dividend / divisor;
        if (divisor == 0 || (withSign ? quotient != signed((int) quotient, wide) : quotient >> bits(wide) != 0)) {
            return false;
        }
        state.setRegister(AX, wide, (int) quotient);
        state.setRegister(wide ? DX : AH, wide, (int) (dividend % divisor));
        return true;
    }

    /** DAA and DAS. */
    void adjustPacked(boolean subtracted) {
        int value = state.register(AX, false);
        boolean low = (value & DIGIT) > LARGEST_DIGIT || state.has(AUXILIARY);
        boolean high = value > LARGEST_PAIR || state.has(CARRY);
        int correction = (low ? LOW_CORRECTION : 0) + (high ? HIGH_CORRECTION : 0);
        state.set(AUXILIARY, low);
        state.set(CARRY, high || (subtracted && low && value < LOW_CORRECTION));
        state.setRegister(AX, false, describe(subtracted ? value - correction : value + correction, false));
    }

    /** AAA and AAS. The correction carries into AH, as on every processor since the 286 and in DOSBox. */
    void adjustUnpacked(boolean subtracted) {
        boolean corrects = (state.registers[AX] & DIGIT) > LARGEST_DIGIT || state.has(AUXILIARY);
        int value = state.registers[AX] + (!corrects ? 0 : subtracted ? -UNPACKED_CORRECTION : UNPACKED_CORRECTION);
        state.set(AUXILIARY | CARRY, corrects);
        state.setRegister(AX, true, value & ~(BYTE - DIGIT));
    }

    /** Sets the sign, zero and parity flags, and cuts the value to its size. */
    int describe(int value, boolean wide) {
        int result = value & (wide ? WORD : BYTE);
        state.set(ZERO, result == 0);
        state.set(SIGN, signed(result, wide) < 0);
        state.set(PARITY, Integer.bitCount(result & BYTE) % 2 == 0);
        return result;
    }

    /** The condition that the low four bits of a jump's opcode name. */
    boolean holds(int condition) {
        boolean less = state.has(SIGN) != state.has(OVERFLOW);
        boolean holds =
                switch (condition >> 1) {
                    case 0 -> state.has(OVERFLOW);
                    case 1 -> state.has(CARRY);
                    case 2 -> state.has(ZERO);
                    case 3 -> state.has(CARRY | ZERO);
                    case 4 -> state.has(SIGN);
                    case 5 -> state.has(PARITY);
                    case 6 -> less;
                    default -> less || state.has(ZERO);
                };
        return holds == (condition % 2 == 0);
    }

    private static int bits(boolean wide) {
        return wide ? Short.SIZE : Byte.SIZE;
    }
}
