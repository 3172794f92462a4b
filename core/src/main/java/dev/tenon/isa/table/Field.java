package dev.tenon.isa.table;

import java.util.Arrays;

/** Where the bits of a value stand in an instruction. They may be scattered, and may stand twice. */
public final class Field {
    static final int RUN_PARTS = 3;

    /** For each run of bits: its shift in the value, its width, and its shift in the instruction. */
    private final int[] runs;

    private final int width;

    Field(int[] runs) {
        this.runs = runs;
        int top = 0;
        for (int i = 0; i < runs.length; i += RUN_PARTS) {
            top = Math.max(top, runs[i] + runs[i + 1]);
        }
        width = top;
    }

    public int width() {
        return width;
    }

    /** The instruction bits that hold the value. */
    public long place(long value) {
        int[] parts = runs;
        long bits = 0;
        for (int i = 0; i < parts.length; i += RUN_PARTS) {
            bits |= ((value >>> parts[i]) & ((1L << parts[i + 1]) - 1)) << parts[i + 2];
        }
        return bits;
    }

    public long extract(long instruction) {
        int[] parts = runs;
        long value = 0;
        for (int i = 0; i < parts.length; i += RUN_PARTS) {
            value |= ((instruction >>> parts[i + 2]) & ((1L << parts[i + 1]) - 1)) << parts[i];
        }
        return value;
    }

    /** The same field, this many bits higher. */
    public Field shifted(int distance) {
        return within(new Field(new int[] {0, Integer.SIZE, distance}), 0);
    }

    /** This field with more bits above its own, which stand from a shift on in the instruction. */
    public Field extended(int shift, int count) {
        int[] longer = Arrays.copyOf(runs, runs.length + RUN_PARTS);
        longer[runs.length] = width;
        longer[runs.length + 1] = count;
        longer[runs.length + 2] = shift;
        return new Field(longer);
    }

    public static Field lowest(int width) {
        return new Field(new int[] {0, width, 0});
    }

    /**
     * Where a value stands once the bits that hold it, from a shift on, are themselves put in another field. That is how the
     * operands in a row of an operand table come into an instruction.
     */
    public Field within(Field outer, int shift) {
        int[] joined = new int[width * RUN_PARTS];
        int count = 0;
        for (int bit = 0; bit < width; bit++) {
            long place = outer.place(place(1L << bit) >>> shift);
            int at = Long.numberOfTrailingZeros(place);
            boolean continues = count > 0
                    && joined[count - 3] + joined[count - 2] == bit
                    && joined[count - 1] + joined[count - 2] == at;
            if (place != 0 && continues) {
                joined[count - 2]++;
            } else if (place != 0) {
                joined[count++] = bit;
                joined[count++] = 1;
                joined[count++] = at;
            }
        }
        return new Field(Arrays.copyOf(joined, count));
    }
}
