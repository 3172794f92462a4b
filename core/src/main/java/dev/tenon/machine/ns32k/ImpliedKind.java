package dev.tenon.machine.ns32k;

import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.AddedUnits;
import dev.tenon.isa.table.OperandKind;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * An operand that is only a displacement after all else.
 *
 * @param itemSize above 0, it counts items of this size, and holds the offset of the last
 */
record ImpliedKind(boolean isTarget, int itemSize) implements OperandKind<Operands> {
    @Override
    public long parse(Operands operands, int width) {
        return (itemSize > 0 ? operands.constant() : operands.number(true)) ? 0 : MISMATCH;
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
        OptionalLong read = Displacements.read(added);
        if (read.isEmpty()) {
            return null;
        }
        long value = read.getAsLong();
        if (itemSize > 0) {
            return value % itemSize == 0 ? Long.toString(value / itemSize + 1) : null;
        }
        return isTarget ? added.aim(value) : Long.toString(value);
    }

    @Override
    public String describe(int width) {
        return isTarget ? "a label" : "a number";
    }

    @Override
    public String placeholder(String label) {
        return isTarget ? "label" : "number";
    }
}
