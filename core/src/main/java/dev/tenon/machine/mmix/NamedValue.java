package dev.tenon.machine.mmix;

import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.target.Features;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A special register or a mode of rounding, which must be known at once. A plain number serves too. */
record NamedValue(boolean isSpecial, List<String> names) implements OperandKind<Operands> {
    @Override
    public long parse(Operands operands, int width) {
        Features features = operands.features();
        if (isSpecial && (features.has("-fixed-special-register-names") || features.has("-no-predefined-syms"))) {
            operands.cursor().accept(':');
            int place = names.indexOf(operands.cursor().word());
            return place < 0 ? UNSUITABLE : place;
        }
        if (!operands.constant()) {
            return MISMATCH;
        }
        long value = operands.value().addend();
        int group = isSpecial ? Registers.SPECIAL : Registers.ROUNDING;
        long number = Registers.isIn(group, value) ? Registers.plain(value) - group : value;
        if (Registers.isAny(number)) {
            return MISMATCH;
        }
        return number >= 0 && number < (isSpecial ? Registers.COUNT : names.size()) ? number : OUT_OF_RANGE;
    }

    @Override
    public @Nullable String print(long bits, int width) {
        if (bits < names.size()) {
            return names.get((int) bits);
        }
        return isSpecial ? Long.toString(bits) : null;
    }

    @Override
    public String describe(int width) {
        return isSpecial ? "a special register, such as rJ" : "a mode of rounding, such as ROUND_UP";
    }

    @Override
    public String placeholder(String label) {
        return isSpecial ? "special" : "rounding";
    }
}
