package dev.tenon.machine.arm;

/** The condition codes. */
final class Conditions {
    static final int ALWAYS = 14;
    static final int NONE = -1;

    private static final String NAMES = "eqnecsccmiplvsvchilsgeltgtleal";
    private static final int CARRY_SET = 2;
    private static final int CARRY_CLEAR = 3;

    private Conditions() {}

    /** The code of a lower-case name, or {@link #NONE}. */
    static int of(String name) {
        int at = name.length() == 2 ? NAMES.indexOf(name) : -1;
        while (at >= 0 && at % 2 != 0) {
            at = NAMES.indexOf(name, at + 1);
        }
        return switch (name) {
            case "hs" -> CARRY_SET;
            case "lo", "ul" -> CARRY_CLEAR;
            default -> at < 0 ? NONE : at / 2;
        };
    }

    static String name(int code) {
        return code > ALWAYS ? "nv" : NAMES.substring(2 * code, 2 * code + 2);
    }
}
