package dev.tenon.machine.x86;

/** The letters that may end a mnemonic. Those that name an operand size are its number of bytes. */
final class Suffix {
    static final int NONE = 0;
    static final int SHORT = 16;

    /** The suffixes of vector lengths are those lengths times this. */
    static final int LENGTH_FACTOR = 2;

    private static final String LETTERS = "bwlqsxyz";

    private Suffix() {}

    static int of(char letter, boolean intel) {
        int place = intel ? "bwdqs".indexOf(letter) : LETTERS.indexOf(letter);
        return place < 0 ? NONE : 1 << place;
    }

    static char letterOf(int suffix) {
        return LETTERS.charAt(Integer.numberOfTrailingZeros(suffix));
    }
}
