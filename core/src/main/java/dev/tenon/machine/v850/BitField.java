package dev.tenon.machine.v850;

import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.OperandKind;
import org.jspecify.annotations.Nullable;

/** The position and the width of bins. The field has two bits for the halves that it lies in, then its start and end. */
final class BitField implements OperandKind<Operands> {
    private static final int HALF = 16;

    @Override
    public long parse(Operands operands, int width) {
        if (!operands.constant()) {
            return MISMATCH;
        }
        long start = operands.value().addend();
        if (!operands.cursor().accept(',') || !operands.constant()) {
            return MISMATCH;
        }
        long end = start + operands.value().addend() - 1;
        if (start < 0 || end < start || end >= Integer.SIZE) {
            operands.warnIfMatched("the field does not lie within a register");
        }
        long halves = (start < HALF ? 1L : 0L) + (end < HALF && start < HALF ? 1 : 0);
        return (halves << 8) | ((start & (HALF - 1)) << 4) | (end & (HALF - 1));
    }

    @Override
    public @Nullable String print(long bits, int width) {
        long halves = bits >> 8;
        long start = ((bits >> 4) & (HALF - 1)) + (halves == 0 ? HALF : 0);
        long end = (bits & (HALF - 1)) + (halves == 2 ? 0 : HALF);
        return halves > 2 || end < start ? null : start + ", " + (end - start + 1);
    }

    @Override
    public String describe(int width) {
        return "a position and a width";
    }

    @Override
    public String placeholder(String label) {
        return "position, width";
    }
}
