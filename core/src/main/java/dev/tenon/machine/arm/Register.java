package dev.tenon.machine.arm;

/** A register as the source names it, perhaps with a lane and a type such as {@code s16}. */
record Register(Bank bank, int number, int lane, String type) {
    static final int NO_LANE = -1;
    static final int EVERY_LANE = -2;
    static final int SP = 13;
    static final int LR = 14;
    static final int PC = 15;

    /** What a name that is not a register is looked up as. */
    static final Register NONE = new Register(Bank.NONE, 0, NO_LANE, "");

    static String coreName(long number) {
        return number == SP ? "sp" : number == LR ? "lr" : number == PC ? "pc" : "r" + number;
    }

    boolean exists() {
        return bank != NONE.bank;
    }
}
