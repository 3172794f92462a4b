package dev.tenon.dialect.gnu.expression;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.dialect.gnu.scan.Inputs;
import dev.tenon.source.diagnostics.Diagnostics;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.ByteScan;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import java.math.BigInteger;

/** Reads strings and integers. */
public final class Literals {
    public static final int DECIMAL = 10;

    private static final int BINARY = 2;
    private static final int OCTAL = 8;
    private static final int HEXADECIMAL = 16;
    private static final int OCTAL_ESCAPE_DIGITS = 3;
    private static final int VERTICAL_TAB = 0x0B;

    /** Up to this value, one more digit cannot overflow a long in any radix. */
    private static final long SAFE_VALUE = Long.MAX_VALUE / HEXADECIMAL - 1;

    private static final int MOST_PLAIN_DIGITS = 15;
    private static final int MOST_DIGITS = 5_000;

    private final Cursor cursor;
    private final Diagnostics diagnostics;
    private final Inputs inputs;
    private final boolean hasRadixSuffixes;
    private final boolean hasZilogNumbers;
    private final boolean hasTiNumbers;
    private final boolean hasDollarHex;
    private final boolean hasPercentBinary;

    Literals(Assembly assembly, Inputs inputs) {
        this.cursor = assembly.cursor();
        this.diagnostics = assembly.diagnostics();
        this.inputs = inputs;
        hasRadixSuffixes = assembly.syntax().radixSuffixes();
        hasDollarHex = assembly.syntax().dollarHex();
        hasPercentBinary = assembly.syntax().percentBinary();
        hasTiNumbers = assembly.syntax().tiLanguage();
        hasZilogNumbers = assembly.syntax().zilogNumbers();
    }

    /** What a letter stands for after a backslash. */
    public static int escaped(int letter, boolean inString) {
        return switch (letter) {
            case 'b' -> '\b';
            case 'f' -> '\f';
            case 'n' -> '\n';
            case 'r' -> '\r';
            case 't' -> '\t';
            case 'v' -> inString ? VERTICAL_TAB : letter;
            default -> letter;
        };
    }

    /** Reads a quoted string and adds its bytes. */
    void string(Bytes out) {
        if (!cursor.accept('"')) {
            throw cursor.expected("a string in double quotes");
        }
        while (true) {
            byte[] text = cursor.text();
            int start = cursor.at();
            int at = ByteScan.endOfStringRun(text, start, text.length);
            while (text[at] != '"' && text[at] != '\\' && text[at] != Cursor.END) {
                at++;
            }
            out.add(text, start, at);
            cursor.moveTo(at);
            if (at == cursor.end()) {
                diagnostics.warning(
                        Problem.SYNTAX,
                        "the string has no closing quote on this line, so it goes on with a line break");
                out.add('\n');
                continueOnNextLine();
                continue;
            }
            cursor.skip(1);
            if (text[at] == '"') {
                return;
            }
            escape(out);
        }
    }

    /** Reads an integer; the cursor is at its first digit. */
    void integer(Expression result) {
        if (hasRadixSuffixes && suffixedInteger(result)) {
            return;
        }
        byte[] text = cursor.text();
        int radix = text[cursor.at()] == '0' ? radixOfPrefix() : DECIMAL;
        int start = cursor.at();
        int at = start;
        long value = 0;
        int digit = Chars.digitValue(text[at]);
        while (digit < radix && value <= SAFE_VALUE) {
            value = value * radix + digit;
            digit = Chars.digitValue(text[++at]);
        }
        cursor.moveTo(at);
        result.setConstant(value);
        if (digit < radix || (text[at] == '_' && radix == HEXADECIMAL)) {
            longInteger(start, radix, result);
        }
        if (digit != Chars.NOT_A_DIGIT) {
            skipSuffixes();
        }
    }

    /** Reads a decimal or hexadecimal number that is a whole operand; otherwise gives -1, and stays. */
    long plainNumber() {
        byte[] text = cursor.text();
        int at = cursor.at();
        long value = 0;
        boolean hexadecimal = text[at] == '0' && text[at + 1] == 'x';
        at += hexadecimal ? 2 : 0;
        int start = at;
        int c = text[at];
        if (hexadecimal) {
            for (; Chars.isDigit(c) || (c >= 'a' && c <= 'f'); c = text[++at]) {
                value = value * HEXADECIMAL + (c <= '9' ? c - '0' : c - 'a' + DECIMAL);
            }
        } else if (c == '0') {
            c = text[++at];
        } else {
            for (; Chars.isDigit(c); c = text[++at]) {
                value = value * DECIMAL + c - '0';
            }
        }
        if (at == start
                || at - start > MOST_PLAIN_DIGITS
                || (c != Cursor.END && c != ',' && (c != ' ' || !Chars.continuesName(text[at + 1])))) {
            return -1;
        }
        cursor.moveTo(at);
        return value;
    }

    /** Reads a number such as $FF or %101, where the machine has those; false if none comes next. */
    boolean afterRadixSign(int sign, Expression result) {
        boolean isHex = sign == '$' && hasDollarHex;
        boolean isBinary = sign == '%' && hasPercentBinary;
        int radix = isHex ? HEXADECIMAL : BINARY;
        if (isHex && !Chars.continuesName(cursor.peek(1))) {
            diagnostics.warning(Problem.EXPRESSION, "a $ without digits is 0; the current address is a dot");
        } else if (!(isHex || isBinary) || Chars.digitValue(cursor.peek(1)) >= radix) {
            return false;
        }
        longInteger(cursor.at() + 1, radix, result);
        return true;
    }

    private int radixOfPrefix() {
        int letter = Chars.lower(cursor.peek(1));
        boolean binary = letter == 'b' && Chars.digitValue(cursor.peek(2)) < BINARY;
        if (letter == 'x' || binary) {
            cursor.skip(2);
            return binary ? BINARY : HEXADECIMAL;
        }
        return OCTAL;
    }

    /** Reads a number that may pass 63 bits. In hexadecimal, underscores separate words of 32 bits. */
    private void longInteger(int start, int radix, Expression result) {
        cursor.moveTo(start);
        BigInteger value = digits(radix);
        while (radix == HEXADECIMAL && cursor.peek() == '_' && cursor.at() - start < MOST_DIGITS) {
            cursor.skip(1);
            value = value.shiftLeft(32).add(digits(radix));
        }
        result.setConstant(value.longValue(), false);
        if (value.bitLength() > Long.SIZE) {
            result.setBig(value);
        }
    }

    BigInteger digits(int radix) {
        int start = cursor.at();
        while (Chars.digitValue(cursor.peek()) < radix) {
            cursor.skip(1);
        }
        if (cursor.at() - start > MOST_DIGITS) {
            throw cursor.errorFrom(Problem.LIMIT, start, "a number can have at most " + MOST_DIGITS + " digits");
        }
        return cursor.at() == start ? BigInteger.ZERO : new BigInteger(cursor.slice(start, cursor.at()), radix);
    }

    /** C's suffixes, which come with constants from header files. */
    private void skipSuffixes() {
        if (Chars.lower(cursor.peek()) == 'u') {
            cursor.skip(1);
        }
        while (Chars.lower(cursor.peek()) == 'l') {
            cursor.skip(1);
        }
    }

    private void escape(Bytes out) {
        int c = cursor.peek();
        if (cursor.at() == cursor.end()) {
            continueOnNextLine();
        } else if (Chars.isDigit(c)) {
            out.add(escapedNumber(OCTAL, DECIMAL, OCTAL_ESCAPE_DIGITS));
        } else if (Chars.lower(c) == 'x') {
            cursor.skip(1);
            out.add(escapedNumber(HEXADECIMAL, HEXADECIMAL, Integer.MAX_VALUE));
        } else {
            cursor.skip(1);
            out.add(escaped(c, true));
        }
    }

    private int escapedNumber(int radix, int digitLimit, int mostDigits) {
        int value = 0;
        for (int i = 0; i < mostDigits && Chars.digitValue(cursor.peek()) < digitLimit; i++) {
            value = value * radix + Chars.digitValue(cursor.take());
        }
        return value;
    }

    private void continueOnNextLine() {
        if (!inputs.continueString()) {
            throw new SourceError(Problem.SYNTAX, "the string has no closing quote");
        }
    }

    /** Reads one such as 101B, 10d or 010, given how many hexadecimal digits come next; false if it is none of those. */
    private boolean zilogInteger(int length, Expression result) {
        int last = cursor.peek(length - 1);
        last = last == 'b' && hasTiNumbers && areBits(length - 1) ? 'B' : last;
        boolean hasSuffix = last == 'B' || Chars.lower(last) == 'd';
        if (!hasSuffix && (cursor.peek() != '0' || !Chars.isDigit(cursor.peek(1)))) {
            return false;
        }
        int suffixAt = cursor.at() + length - 1;
        longInteger(cursor.at(), last == 'B' ? BINARY : DECIMAL, result);
        if (hasSuffix && cursor.at() < suffixAt) {
            throw cursor.expected(last == 'B' ? "a binary digit" : "a decimal digit");
        }
        cursor.skip(hasSuffix ? 1 : 0);
        return true;
    }

    private boolean areBits(int count) {
        for (int i = 0; i < count; i++) {
            if (Chars.digitValue(cursor.peek(i)) >= BINARY) {
                return false;
            }
        }
        return true;
    }

    /** Reads a number such as 0FFh, or 17q or 17o in octal; false if none comes next. */
    private boolean suffixedInteger(Expression result) {
        int length = 0;
        while (Chars.digitValue(cursor.peek(length)) < HEXADECIMAL) {
            length++;
        }
        int suffix = Chars.lower(cursor.peek(length));
        if (suffix != 'h' && suffix != 'q' && suffix != 'o') {
            return hasZilogNumbers && zilogInteger(length, result);
        }
        int end = cursor.at() + length;
        longInteger(cursor.at(), suffix == 'h' ? HEXADECIMAL : OCTAL, result);
        if (cursor.at() < end) {
            throw cursor.expected("an octal digit");
        }
        cursor.skip(1);
        return true;
    }
}
