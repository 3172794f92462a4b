package dev.tenon.machine.common;

import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.source.text.Text;
import org.jspecify.annotations.Nullable;

/** A register with what the instruction does to it: {@code read/r}, {@code written/f}, {@code written-pair/r/u*2}. */
record RegisterUse(OperandKind<Operands> register, String bank, boolean isWritten, boolean isPair, int step)
        implements OperandKind<Operands> {
    long registers(long bits) {
        return isPair ? 3L << ((bits * step) & -2) : 1L << bits;
    }

    /** A pair may be written in full, as in {@code r2-r3}. */
    @Override
    public long parse(Operands operands, int width) {
        boolean isOfBank = operands.cursor().next() == bank.charAt(0);
        long bits = register.parse(operands, width);
        if (bits < MISMATCH && isOfBank && operands instanceof PairingOperands own) {
            own.hasUnsuitableRegister = true;
        }
        int end = operands.cursor().at();
        boolean isSpelledOut = bits >= 0
                && step == 2
                && operands.cursor().accept('-')
                && Text.lower(operands.cursor().word()).equals(bank + ((bits * step) + 1));
        if (bits >= 0 && !isSpelledOut) {
            operands.cursor().moveTo(end);
        }
        if (bits >= 0 && isPair && (bits * step) % 2 != 0) {
            operands.warnIfMatched("a pair of registers starts with an even one");
        }
        return bits;
    }

    @Override
    public @Nullable String print(long bits, int width) {
        return register.print(bits, width);
    }

    @Override
    public String describe(int width) {
        return register.describe(width);
    }

    @Override
    public String placeholder(String label) {
        return register.placeholder(label);
    }
}
