package dev.tenon;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HexFormat;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Runs of lines that each store one number, as a compiler writes them. */
class DataLinesTest {
    private static final String END = "\t.text\n" + "\tnop\n".repeat(10);

    @Property(seed = "1", tries = 50)
    void eachNumberIsStoredInAnyOfItsSpellings(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder source = new StringBuilder("\t.data\n");
        StringBuilder expected = new StringBuilder();
        for (int line = 0; line < 100; line++) {
            int size = 1 << random.nextInt(4);
            long value = random.nextLong() >>> (Long.SIZE - 1 - random.nextInt(size * 8));
            String[] spellings = {
                Long.toUnsignedString(value),
                "0" + Long.toOctalString(value),
                "0x" + Long.toHexString(value),
                "0x" + Long.toHexString(value).toUpperCase(Locale.ROOT),
                "0x0+" + Long.toUnsignedString(value)
            };
            source.append(size == 1 ? "\t.byte\t" : "\t." + size + "byte\t");
            source.append(spellings[random.nextInt(spellings.length)]).append('\n');
            expected.append(HexFormat.of().toHexDigits(Long.reverseBytes(value)), 0, 2 * size);
        }
        assertEquals(
                expected.toString(), Assembled.of(source + END).hex(".data").replace(" ", ""));
    }

    /** The values are those of the table in DWARF 5, section 7.6. */
    @Test
    void variableLengthsAreThoseOfDwarf() {
        String source = "\t.data\n\t.uleb128 2\n\t.uleb128 2\n\t.uleb128 0x7f\n\t.uleb128 0x80\n\t.uleb128 12857\n";
        assertEquals("02027f8001b964", Assembled.of(source + END).hex(".data").replace(" ", ""));
    }

    @Test
    void messagesAfterARunFallOnTheirLines() {
        String source =
                "\t.data\n" + "\t.byte\t0x1\n".repeat(5) + "\t.byte\t0x100\n\t.byte\t1\n\t.byte\t1\n\t.byte\t1z\n";
        assertEquals("W7 E10", Assembled.of(source + END).lines());
    }
}
