package dev.tenon.isa.match;

import dev.tenon.isa.table.Codec;

/** A number of which GNU as drops bits without a word. Tenon writes the same bytes, and warns. */
final class CutKind extends NumberKind {
    /** No codec here has a larger scale. */
    private static final int LARGEST_STEP = 8;

    private final int takenBits;

    /** A number must fit in {@code takenBits} with its sign. With 0 it must be in range, and only low bits are dropped. */
    CutKind(NumberKind model, int takenBits) {
        super(model);
        this.takenBits = takenBits;
    }

    @Override
    public long parse(Operands operands, int width) {
        long bits = super.parse(operands, width);
        if (bits != OUT_OF_RANGE) {
            return bits;
        }
        long value = operands.value().addend();
        if (takenBits > 0) {
            return value >> (takenBits - 1) == value >> (Long.SIZE - 1) ? cut(operands, value, width) : bits;
        }
        Codec codec = codec();
        long truncated = codec.truncate(value, width);
        long rounded = codec.decode(truncated, width);
        if (rounded >= value || rounded <= value - LARGEST_STEP) {
            return bits;
        }
        operands.warnIfMatched(value + " is rounded down to " + rounded + "; expected " + codec.describe(width));
        return truncated;
    }
}
