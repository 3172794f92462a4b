package dev.tenon.machine.score;

import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.OperandKind;
import org.jspecify.annotations.Nullable;

/** A first register and a count, held as the last register above the count. After r31 comes r0. */
record RegisterRun(OperandKind<Operands> register, OperandKind<Operands> count) implements OperandKind<Operands> {
    private static final int WIDTH = 5;
    private static final int MASK = 31;

    @Override
    public long parse(Operands operands, int width) {
        long first = register.parse(operands, WIDTH);
        if (first < 0 || !operands.cursor().accept(',')) {
            return MISMATCH;
        }
        long number = count.parse(operands, WIDTH);
        return number < 0 ? number : (((first + number - 1) & MASK) << WIDTH) | number;
    }

    @Override
    public @Nullable String print(long bits, int width) {
        String number = count.print(bits & MASK, WIDTH);
        return number == null ? null : register.print(((bits >> WIDTH) - bits + 1) & MASK, WIDTH) + ", " + number;
    }

    @Override
    public String describe(int width) {
        return "a register, and a count from 2 to 32";
    }

    @Override
    public String placeholder(String label) {
        return "Rd, count";
    }
}
