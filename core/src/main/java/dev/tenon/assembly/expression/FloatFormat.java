package dev.tenon.assembly.expression;

import java.math.BigInteger;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * A binary floating-point format in the manner of IEEE 754.
 *
 * @param fractionBits the bits below the exponent, including the leading one where that is stored
 * @param hasInfinity false where the highest exponent is an ordinary one
 */
public record FloatFormat(
        int exponentBits, int fractionBits, boolean storesLeadingOne, boolean hasInfinity, boolean isDec) {
    public static final FloatFormat HALF = new FloatFormat(5, 10, false, true);
    public static final FloatFormat BRAIN = new FloatFormat(8, 7, false, true);
    public static final FloatFormat SINGLE = new FloatFormat(8, 23, false, true);
    public static final FloatFormat DOUBLE = new FloatFormat(11, 52, false, true);
    public static final FloatFormat EXTENDED = new FloatFormat(15, 64, true, true);

    /** DEC's F, D, G and H. Their fractions start at a half, and they have no numbers below the normal ones. */
    public static final FloatFormat DEC_F = new FloatFormat(8, 23, false, false, true);

    public static final FloatFormat DEC_D = new FloatFormat(8, 55, false, false, true);
    public static final FloatFormat DEC_G = new FloatFormat(11, 52, false, false, true);
    public static final FloatFormat DEC_H = new FloatFormat(15, 112, false, false, true);

    /** No format reaches a number with more decimal digits before or after its point. */
    private static final int WIDEST_DECIMAL_EXPONENT = 5_000;

    private static final double DIGITS_PER_BIT = 0.30103;

    public FloatFormat(int exponentBits, int fractionBits, boolean storesLeadingOne, boolean hasInfinity) {
        this(exponentBits, fractionBits, storesLeadingOne, hasInfinity, false);
    }

    public int size() {
        return (1 + exponentBits + fractionBits) / 8;
    }

    public BigInteger infinity(boolean negative) {
        return pack(
                negative,
                highestExponent(),
                storesLeadingOne ? BigInteger.ONE.shiftLeft(fractionBits - 1) : BigInteger.ZERO);
    }

    /** A NaN with all of its payload set. */
    public BigInteger notANumber(boolean negative, boolean signalling) {
        BigInteger fraction = BigInteger.ONE.shiftLeft(fractionBits).subtract(BigInteger.ONE);
        return pack(negative, highestExponent(), signalling ? fraction.clearBit(precision() - 2) : fraction);
    }

    /** The nearest value to {@code digits * 10^exponent}, or null if that is too large. GNU as rounds a tie away from zero. */
    public @Nullable BigInteger round(boolean negative, BigInteger digits, long exponent) {
        return round(negative, digits, exponent, RoundingMode.HALF_UP);
    }

    /** The same, with ties rounded as IEEE 754 rounds them. */
    public @Nullable BigInteger roundToEven(boolean negative, BigInteger digits, long exponent) {
        return round(negative, digits, exponent, RoundingMode.HALF_EVEN);
    }

    public @Nullable BigInteger round(boolean negative, BigInteger digits, long exponent, RoundingMode mode) {
        double magnitude = exponent + digits.bitLength() * DIGITS_PER_BIT;
        if (digits.signum() == 0 || magnitude < -WIDEST_DECIMAL_EXPONENT) {
            return pack(negative && !isDec, 0, BigInteger.ZERO);
        }
        if (magnitude > WIDEST_DECIMAL_EXPONENT) {
            return null;
        }
        BigInteger scale = BigInteger.TEN.pow((int) Math.abs(exponent));
        return exponent >= 0
                ? round(negative, digits.multiply(scale), BigInteger.ONE, mode)
                : round(negative, digits, scale, mode);
    }

    private @Nullable BigInteger round(
            boolean negative, BigInteger numerator, BigInteger denominator, RoundingMode mode) {
        int bias = highestExponent() / 2 + (isDec ? 2 : 0);
        int power = numerator.bitLength() - denominator.bitLength();
        if (numerator.shiftLeft(Math.max(0, -power)).compareTo(denominator.shiftLeft(Math.max(0, power))) < 0) {
            power--;
        }
        power = Math.max(power, 1 - bias);
        int shift = precision() - 1 - power;
        BigInteger divisor = denominator.shiftLeft(Math.max(0, -shift));
        BigInteger[] division = numerator.shiftLeft(Math.max(0, shift)).divideAndRemainder(divisor);
        int half = division[1].shiftLeft(1).compareTo(divisor);
        boolean roundsUp =
                switch (mode) {
                    case HALF_UP -> half >= 0;
                    case HALF_EVEN -> half > 0 || (half == 0 && division[0].testBit(0));
                    default ->
                        division[1].signum() != 0 && mode == (negative ? RoundingMode.FLOOR : RoundingMode.CEILING);
                };
        BigInteger significand = roundsUp ? division[0].add(BigInteger.ONE) : division[0];
        if (significand.bitLength() > precision()) {
            significand = significand.shiftRight(1);
            power++;
        }
        int biased = significand.bitLength() < precision() ? 0 : power + bias;
        if (isDec && biased == 0) {
            return BigInteger.ZERO;
        }
        if (biased > highestExponent() - (hasInfinity ? 1 : 0)) {
            return null;
        }
        return pack(negative, biased, storesLeadingOne ? significand : significand.clearBit(fractionBits));
    }

    private BigInteger pack(boolean negative, int biasedExponent, BigInteger fraction) {
        long high = ((negative ? 1L : 0L) << exponentBits) | biasedExponent;
        return BigInteger.valueOf(high).shiftLeft(fractionBits).or(fraction);
    }

    private int precision() {
        return storesLeadingOne ? fractionBits : fractionBits + 1;
    }

    private int highestExponent() {
        return (1 << exponentBits) - 1;
    }
}
