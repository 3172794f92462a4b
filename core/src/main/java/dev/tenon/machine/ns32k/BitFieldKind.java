package dev.tenon.machine.ns32k;

import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.AddedUnits;
import dev.tenon.isa.table.OperandKind;
import org.jspecify.annotations.Nullable;

/** The offset and the length of a short field of bits, which share the last byte of an instruction. */
final class BitFieldKind implements OperandKind<Operands> {
    private static final int LONGEST = 32;

    /** The byte, or a code for why there is none. */
    static long read(Operands operands) {
        if (!operands.constant()) {
            return MISMATCH;
        }
        long offset = operands.value().addend();
        if (!operands.cursor().accept(',') || !operands.constant()) {
            return MISMATCH;
        }
        long length = operands.value().addend();
        boolean fits = offset >= 0 && offset < Byte.SIZE && length > 0 && length <= LONGEST;
        return fits ? offset * LONGEST + length - 1 : OUT_OF_RANGE;
    }

    @Override
    public long parse(Operands operands, int width) {
        return Math.min(0, read(operands));
    }

    @Override
    public boolean addsUnits() {
        return true;
    }

    @Override
    public @Nullable String print(long bits, int width) {
        return null;
    }

    @Override
    public @Nullable String print(long bits, int width, AddedUnits added) {
        if (!added.has(1)) {
            return null;
        }
        long both = added.next(1);
        return both / LONGEST + ", " + (both % LONGEST + 1);
    }

    @Override
    public String describe(int width) {
        return "an offset from 0 to 7, and a length from 1 to 32";
    }

    @Override
    public String placeholder(String label) {
        return "offset, length";
    }
}
