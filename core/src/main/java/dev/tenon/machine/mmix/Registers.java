package dev.tenon.machine.mmix;

/**
 * In MMIXAL a register is a value, which can be added to and named before it is defined. Such a value is a number in a
 * range that no program uses, so that all expressions carry it along.
 */
final class Registers {
    static final int COUNT = 256;

    /** The general registers come first, then the special ones, and then the modes of rounding. */
    static final int SPECIAL = COUNT;

    static final int ROUNDING = 2 * COUNT;

    private static final long FIRST = 0x7A3C_95E1_4D6B_0000L;

    private Registers() {}

    static long value(int place) {
        return FIRST + place;
    }

    static boolean isAny(long value) {
        return value >= FIRST && value < FIRST + ROUNDING + COUNT;
    }

    static boolean isGeneral(long value) {
        return isIn(0, value);
    }

    static boolean isIn(int group, long value) {
        return value >= FIRST + group && value < FIRST + group + COUNT;
    }

    static long specialAsNumber(long value) {
        return isIn(SPECIAL, value) ? value - FIRST - SPECIAL : value;
    }

    /** A register's place, or a plain number itself. */
    static long plain(long value) {
        return isAny(value) ? value - FIRST : value;
    }
}
