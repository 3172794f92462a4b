package dev.tenon.machine.vax;

import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.AddedUnits;
import dev.tenon.isa.table.OperandKind;
import org.jspecify.annotations.Nullable;

/**
 * Where a branch goes.
 *
 * @param size that of its displacement
 * @param reach how it gets further than that, or null if it cannot
 */
record TargetKind(int size, @Nullable Reach reach) implements OperandKind<Operands> {
    @Override
    public long parse(Operands operands, int width) {
        return operands.number(true) ? 0 : MISMATCH;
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
        return added.has(size) ? added.aim(added.nextSigned(size) + added.length()) : null;
    }

    @Override
    public String describe(int width) {
        return "a label";
    }

    @Override
    public String placeholder(String label) {
        return "label";
    }
}
