package dev.tenon.source;

/** Classes of ASCII characters. Arguments are unsigned bytes. */
public final class Chars {
    /** What {@link #digitValue} gives for a character that is a digit in no radix. */
    public static final int NOT_A_DIGIT = 99;

    private static final int CASE_BIT = 0x20;
    private static final int FIRST_LETTER_DIGIT = 10;
    private static final int ASCII_LIMIT = 0x80;

    private Chars() {}

    public static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    public static boolean isLetter(int c) {
        return (c | CASE_BIT) >= 'a' && (c | CASE_BIT) <= 'z';
    }

    public static boolean isBlank(int c) {
        return c == ' ' || c == '\t' || c == '\r' || c == '\f';
    }

    public static boolean startsName(int c) {
        return isLetter(c) || c == '.' || c == '_' || c == '$' || c >= ASCII_LIMIT;
    }

    public static boolean continuesName(int c) {
        return startsName(c) || isDigit(c);
    }

    public static int lower(int c) {
        return c >= 'A' && c <= 'Z' ? c | CASE_BIT : c;
    }

    public static int upper(int c) {
        return c >= 'a' && c <= 'z' ? c & ~CASE_BIT : c;
    }

    public static int digitValue(int c) {
        if (isDigit(c)) {
            return c - '0';
        }
        return isLetter(c) ? (c | CASE_BIT) - 'a' + FIRST_LETTER_DIGIT : NOT_A_DIGIT;
    }
}
