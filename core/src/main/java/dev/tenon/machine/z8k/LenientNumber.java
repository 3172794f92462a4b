package dev.tenon.machine.z8k;

import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;

/** A number that GNU as also takes if it is too low, but no longer than its bytes. Tenon writes the same, and warns. */
final class LenientNumber extends NumberKind {
    LenientNumber(NumberKind model) {
        super(model);
    }

    @Override
    public long parse(Operands operands, int width) {
        long bits = super.parse(operands, width);
        if (bits != OUT_OF_RANGE) {
            return bits;
        }
        long value = operands.value().addend();
        long limit = 1L << (codec() == Codecs.DOUBLED ? Byte.SIZE : Math.max(width, Byte.SIZE));
        long bias = use().equals("count") ? 1 : 0;
        return value <= 0 && value - bias > -limit ? cut(operands, value, width) : bits;
    }
}
