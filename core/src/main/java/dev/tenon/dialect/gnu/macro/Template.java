package dev.tenon.dialect.gnu.macro;

import dev.tenon.source.diagnostics.Limit;
import dev.tenon.source.text.Bytes;
import java.util.Arrays;

/** A block's text with holes for what differs between its expansions, so that it is searched only once. */
final class Template {
    /** A hole for the number of all macro calls so far. Holes for parameters have their places in the list. */
    static final int EXPANSION_COUNT = -1;

    /** A hole for how often this block has been expanded before. */
    static final int ROUND = -2;

    private final Bytes text;

    /** Each hole takes two numbers: its place in the text, and what fills it. */
    private int[] holes = new int[2 * 8];

    private int holesEnd;

    Template(int expectedSize) {
        text = new Bytes(expectedSize + Long.BYTES);
    }

    /** What every expansion has; add to it to go on after the last hole. */
    Bytes text() {
        return text;
    }

    void addHole(int filling) {
        if (holesEnd == holes.length) {
            holes = Arrays.copyOf(holes, 2 * holesEnd);
        }
        holes[holesEnd++] = text.size();
        holes[holesEnd++] = filling;
    }

    Bytes expand(byte[][] values, long round, Macros macros) {
        Bytes out = macros.emptyBuffer();
        int copied = 0;
        for (int i = 0; i < holesEnd; i += 2) {
            out.add(text.array(), copied, holes[i]);
            copied = holes[i];
            int filling = holes[i + 1];
            if (filling >= 0) {
                macros.limits().check(Limit.LINE_LENGTH, (long) out.size() + values[filling].length);
                out.add(values[filling]);
            } else {
                out.addDecimal(filling == ROUND ? round : macros.expansionCount());
            }
        }
        out.add(text.array(), copied, text.size());
        return out;
    }
}
