package dev.tenon.machine.score;

import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Text;
import dev.tenon.target.CatalogueList;
import dev.tenon.target.Description;
import dev.tenon.target.Features;
import java.util.ArrayList;
import java.util.List;

/** Finds the instruction of the other size that does the same, by the description's {@code twin} lines. */
final class Twins {
    static final long NONE = -1;

    private static final int HALF_BITS = 15;
    private static final long LOW_HALF = Code.MARK - 1;
    private static final long WORD_MARK = Code.MARK << Short.SIZE;

    /** The fixed bits of addei! and subei!, which add or subtract a power of two, and those of addi.c. */
    private static final long POWER_MASK = 0xF007;

    private static final long ADD_POWER = 0x6000;
    private static final long SUBTRACTS = 0x80;
    private static final long ADD_NUMBER = 0x2000001;
    private static final int LARGEST_POWER = 14;

    /** Bits from the highest: 0, 1, or the letter of a field. */
    private record Pattern(String text, long mask, long fixed) {
        static Pattern of(String written) {
            String text = written.replace("_", "");
            long mask = 0;
            long fixed = 0;
            for (int i = 0; i < text.length(); i++) {
                mask = (mask << 1) | (Chars.isDigit(text.charAt(i)) ? 1 : 0);
                fixed = (fixed << 1) | (text.charAt(i) == '1' ? 1 : 0);
            }
            return new Pattern(text, mask, fixed);
        }

        /** Moves the fields of some bits to where another pattern has them. One that is there twice is repeated. */
        long moveTo(Pattern other, long bits) {
            long moved = other.fixed;
            for (int i = 0; i < other.text.length(); i++) {
                char letter = other.text.charAt(i);
                if (!Chars.isDigit(letter)) {
                    int place = placeOf(letter, other.countBefore(letter, i) % countBefore(letter, text.length()));
                    moved |= ((bits >> (text.length() - 1 - place)) & 1) << (other.text.length() - 1 - i);
                }
            }
            return moved;
        }

        private int countBefore(char letter, int end) {
            int count = 0;
            for (int i = 0; i < end; i++) {
                count += text.charAt(i) == letter ? 1 : 0;
            }
            return count;
        }

        private int placeOf(char letter, int skipped) {
            return text.indexOf(letter, skipped == 0 ? 0 : placeOf(letter, skipped - 1) + 1);
        }
    }

    private record Twin(String direction, Pattern wide, Pattern narrow) {}

    private final List<Twin> twins = new ArrayList<>();
    private final boolean hasPowers;

    Twins(Description description, Features features) {
        for (Description.Entry entry : description.entries("twin", features::has)) {
            CatalogueList.Line line =
                    new CatalogueList.Line(Text.words(entry.head()).get(0), Text.words(entry.body()));
            twins.add(new Twin(line.name(), Pattern.of(line.setting("long")), Pattern.of(line.setting("short"))));
        }
        hasPowers = !features.has(ScoreArchitecture.SCORE3);
    }

    /** The short form of a word, or {@link #NONE}. */
    long narrowed(long word) {
        long bits = (((word >> Short.SIZE) & LOW_HALF) << HALF_BITS) | (word & LOW_HALF);
        for (Twin twin : twins) {
            if ((bits & twin.wide.mask) == twin.wide.fixed && !twin.direction.equals("long")) {
                long half = twin.wide.moveTo(twin.narrow, bits);
                if (twin.narrow.moveTo(twin.wide, half) == bits) {
                    return half;
                }
            }
        }
        return NONE;
    }

    /** The word for a short instruction, or {@link #NONE}. */
    long widened(long half) {
        if (hasPowers && (half & POWER_MASK) == ADD_POWER) {
            int power = (int) (half >> 3) & 0xF;
            long number = (half & SUBTRACTS) == 0 ? 1 << power : -1 << power;
            long register = (half >> Byte.SIZE) & 0xF;
            return power > LARGEST_POWER ? NONE : wordOf(ADD_NUMBER | (register << 20) | ((number & 0xFFFF) << 1));
        }
        for (Twin twin : twins) {
            if ((half & twin.narrow.mask) == twin.narrow.fixed && !twin.direction.equals("short")) {
                return wordOf(twin.narrow.moveTo(twin.wide, half));
            }
        }
        return NONE;
    }

    private static long wordOf(long bits) {
        return WORD_MARK | ((bits >> HALF_BITS) << Short.SIZE) | (bits & LOW_HALF);
    }
}
