package dev.tenon.dialect.gnu.expression;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.FloatFormat;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Reads floating-point numbers for data directives. */
final class FloatReader {
    private static final int HEXADECIMAL = 16;
    private static final long LARGEST_EXPONENT = 1L << 40;

    private final Assembly assembly;
    private final Cursor cursor;
    private final Literals literals;

    FloatReader(Assembly assembly, Literals literals) {
        this.assembly = assembly;
        this.cursor = assembly.cursor();
        this.literals = literals;
    }

    /** Reads one number, and returns its bytes as they are stored. */
    byte[] read(FloatFormat format) {
        if (cursor.next() == '0' && Chars.isLetter(cursor.peek(1))) {
            cursor.skip(2);
        }
        if (cursor.accept(':')) {
            return assembly.emitter().bytesOf(spelledOutBits(format), format.size());
        }
        FloatFormat chosen = assembly.machine().floatFormat(format);
        return assembly.machine().floatBytes(bits(chosen), chosen.size(), assembly.emitter());
    }

    /** Reads a decimal number, an infinity or a NaN. */
    BigInteger bits(FloatFormat format) {
        int start = cursor.at();
        boolean negative = cursor.accept('-');
        if (!negative) {
            cursor.accept('+');
        }
        BigInteger special = special(format, negative);
        if (special != null) {
            return special;
        }
        BigInteger digits = literals.digits(Literals.DECIMAL);
        long exponent = 0;
        if (cursor.peek() == '.') {
            cursor.skip(1);
            int fractionStart = cursor.at();
            BigInteger fraction = literals.digits(Literals.DECIMAL);
            digits = digits.multiply(BigInteger.TEN.pow(cursor.at() - fractionStart))
                    .add(fraction);
            exponent = (long) fractionStart - cursor.at();
        }
        BigInteger bits = format.round(negative, digits, exponent + exponent());
        if (bits == null) {
            throw cursor.errorFrom(
                    Problem.OUT_OF_RANGE, start, "the number is too large for a float of " + format.size() + " bytes");
        }
        return bits;
    }

    private @Nullable BigInteger special(FloatFormat format, boolean negative) {
        boolean infinite = cursor.acceptWord("inf") || cursor.acceptWord("infinity");
        boolean signalling = !infinite && cursor.acceptWord("snan");
        if (!infinite && !signalling && !cursor.acceptWord("nan") && !cursor.acceptWord("qnan")) {
            return null;
        }
        if (format.isDec()) {
            throw new SourceError(Problem.OUT_OF_RANGE, "DEC's floating-point formats have no infinity and no NaN");
        }
        if (!format.hasInfinity()) {
            assembly.diagnostics()
                    .warning(
                            Problem.OUT_OF_RANGE,
                            "this format has no infinity and no NaN; the bits stand for a large number");
        }
        return infinite ? format.infinity(negative) : format.notANumber(negative, signalling);
    }

    private long exponent() {
        if (Chars.lower(cursor.peek()) != 'e') {
            return 0;
        }
        cursor.skip(1);
        boolean negative = cursor.accept('-');
        if (!negative) {
            cursor.accept('+');
        }
        long exponent = literals.digits(Literals.DECIMAL)
                .min(BigInteger.valueOf(LARGEST_EXPONENT))
                .longValue();
        return negative ? -exponent : exponent;
    }

    /** Hexadecimal digits that give the number's bits from the top. */
    private BigInteger spelledOutBits(FloatFormat format) {
        int start = cursor.at();
        BigInteger bits = BigInteger.ZERO;
        int missing = 2 * format.size();
        for (; cursor.peek() == '_' || Chars.digitValue(cursor.peek()) < HEXADECIMAL; cursor.skip(1)) {
            if (cursor.peek() == '_') {
                continue;
            }
            if (--missing < 0) {
                throw cursor.errorFrom(
                        Problem.OUT_OF_RANGE, start, "too many digits for a float of " + format.size() + " bytes");
            }
            bits = bits.multiply(BigInteger.valueOf(HEXADECIMAL))
                    .add(BigInteger.valueOf(Chars.digitValue(cursor.peek())));
        }
        return bits.multiply(BigInteger.valueOf(HEXADECIMAL).pow(missing));
    }
}
