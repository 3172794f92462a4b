package dev.tenon.isa.decode;

import dev.tenon.source.text.Text;
import java.util.function.IntFunction;

/** Draws an instruction's bits, cut into fields, with their numbers above and their meanings below. */
public final class FieldDiagram {
    private FieldDiagram() {}

    /** The function names the field that a bit belongs to, or gives nothing for a fixed one. */
    public static String draw(long bits, int size, IntFunction<String> ownerOf) {
        return drawBits(bits, size * 8, ownerOf);
    }

    /** The same, for an instruction that is no whole number of bytes. */
    public static String drawBits(long bits, int count, IntFunction<String> ownerOf) {
        StringBuilder numbers = new StringBuilder();
        StringBuilder values = new StringBuilder();
        StringBuilder names = new StringBuilder();
        int high = count - 1;
        while (high >= 0) {
            String owner = ownerOf.apply(high);
            int low = high;
            while (low > 0 && ownerOf.apply(low - 1).equals(owner)) {
                low--;
            }
            int width = high - low + 1;
            String range = width == 1 ? Integer.toString(high) : high + "-" + low;
            String digits = Text.padLeft(Long.toBinaryString(bits >>> low & -1L >>> (Long.SIZE - width)), width, '0');
            int columns = Math.max(Math.max(range.length(), width), owner.length()) + 1;
            numbers.append("  ").append(Text.padRight(range, columns));
            values.append("| ").append(Text.padRight(digits, columns));
            names.append("  ").append(Text.padRight(owner, columns));
            high = low - 1;
        }
        return numbers.toString().stripTrailing() + "\n" + values + "|\n"
                + names.toString().stripTrailing() + "\n";
    }
}
