package dev.tenon.dialect.gnu.ti;

import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Text;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/** The built-in functions of numbers. As in GNU as, they work in single precision and give text with six decimals. */
final class MathFunctions {
    private static final String OF_ONE = "$acos $asin $atan $ceil $cos $cosh $cvf $exp $fabs $floor $log $log10 $round"
            + " $sin $sinh $sqrt $tan $tanh $trunc";
    private static final String OF_TWO = "$atan2 $fmod $ldexp $max $min $pow";
    private static final String WHOLE = "$cvi $int $sgn";
    private static final int DECIMALS = 6;

    private MathFunctions() {}

    static boolean has(String name) {
        return name.startsWith("$")
                && (Text.hasWord(OF_ONE, name) || Text.hasWord(OF_TWO, name) || Text.hasWord(WHOLE, name));
    }

    static String call(String name, List<String> arguments) {
        TextFunctions.requireArguments(name, arguments, Text.hasWord(OF_TWO, name));
        double result = apply(name, number(arguments.get(0)), number(arguments.get(arguments.size() - 1)));
        float single = (float) result;
        if (Float.isNaN(single) || Float.isInfinite(single)) {
            throw new SourceError(
                    Problem.EXPRESSION, name + " has no finite value for " + String.join(", ", arguments));
        }
        if (Text.hasWord(WHOLE, name)) {
            return Long.toString((long) result);
        }
        String sign = Float.floatToIntBits(single) < 0 ? "-" : "";
        return sign
                + new BigDecimal((double) Math.abs(single))
                        .setScale(DECIMALS, RoundingMode.HALF_EVEN)
                        .toPlainString();
    }

    private static float number(String text) {
        try {
            if (text.chars().allMatch(c -> Chars.isDigit(c) || "+-.eE".indexOf(c) >= 0)) {
                return (float) Double.parseDouble(text);
            }
        } catch (NumberFormatException notOne) {
            throw notANumber(text);
        }
        throw notANumber(text);
    }

    private static SourceError notANumber(String text) {
        return new SourceError(
                Problem.EXPRESSION, "expected a decimal number as the argument, found " + Text.quote(text));
    }

    private static double apply(String name, double x, double y) {
        return switch (name) {
            case "$acos" -> Math.acos(x);
            case "$asin" -> Math.asin(x);
            case "$atan" -> Math.atan(x);
            case "$atan2" -> Math.atan2(x, y);
            case "$ceil" -> Math.ceil(x);
            case "$cos" -> Math.cos(x);
            case "$cosh" -> Math.cosh(x);
            case "$exp" -> Math.exp(x);
            case "$fabs" -> Math.abs(x);
            case "$floor" -> Math.floor(x);
            // GNU as drops the fractions first.
            case "$fmod" -> truncated(x) % truncated(y) + 0.0;
            case "$int" -> truncated(x) == x ? 1 : 0;
            case "$ldexp" -> x * (float) Math.pow(2, y);
            case "$log" -> Math.log(x);
            case "$log10" -> Math.log10(x);
            case "$max" -> Math.max(x, y);
            case "$min" -> Math.min(x, y);
            case "$pow" -> Math.pow(x, y);
            case "$round" -> truncated(x > 0 ? x + 0.5 : x - 0.5);
            case "$sgn" -> Double.compare(x + 0.0, 0);
            case "$sin" -> Math.sin(x);
            case "$sinh" -> Math.sinh(x);
            case "$sqrt" -> Math.sqrt(x);
            case "$tan" -> Math.tan(x);
            case "$tanh" -> Math.tanh(x);
            case "$trunc", "$cvi" -> truncated(x);
            default -> x;
        };
    }

    /** Adding zero takes the sign from a negative one. */
    private static double truncated(double number) {
        return (number < 0 ? Math.ceil(number) : Math.floor(number)) + 0.0;
    }
}
