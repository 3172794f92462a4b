package dev.tenon.machine.metag;

import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.source.text.Text;
import dev.tenon.target.Register;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A register of one of some units. Its value is the unit's place in the list, above some bits for the number.
 *
 * @param bits how many those are; -1 if the number is not held at all
 * @param first the number that is held as 0
 * @param step the distance between the numbers that can be held
 */
record UnitRegister(RegisterNumbers numbers, int bits, List<String> units, int first, int step)
        implements OperandKind<Operands> {
    /** The parts are those of {@code of/BITS/UNIT,.../FIRST/STEP}. */
    static UnitRegister of(RegisterNumbers numbers, List<String> parts) {
        return new UnitRegister(
                numbers,
                parts.get(1).equals("x") ? -1 : Integer.parseInt(parts.get(1)),
                Text.split(parts.get(2), ','),
                parts.size() > 3 ? Integer.parseInt(parts.get(3)) : 0,
                parts.size() > 4 ? Integer.parseInt(parts.get(4)) : 1);
    }

    @Override
    public long parse(Operands operands, int width) {
        Register register = ((MetagOperands) operands).unitRegister();
        if (register.bank().isEmpty()) {
            return MISMATCH;
        }
        int place = 0;
        while (place < units.size() && !Text.hasWord(units.get(place).replace('+', ' '), register.bank())) {
            place++;
        }
        int steps = (register.number() - first) / step;
        if (place == units.size() || steps < 0 || steps * step + first != register.number()) {
            return UNSUITABLE;
        }
        if (bits < 0) {
            return 0;
        }
        return steps >> bits == 0 ? ((long) place << bits) | steps : UNSUITABLE;
    }

    @Override
    public @Nullable String print(long value, int width) {
        int held = Math.max(0, bits);
        long place = value >> held;
        return place >= units.size()
                ? null
                : numbers.nameOf(units.get((int) place), (value & ((1L << held) - 1)) * step + first);
    }

    @Override
    public String describe(int width) {
        List<String> named = new ArrayList<>(units);
        named.removeIf(unit -> unit.equals("-"));
        String range = bits < 0 || bits > 4 ? "" : ", from " + first + " to " + (first + step * ((1 << bits) - 1));
        return "a register of " + Text.upper(String.join(", ", named).replace("+", ", ")) + range;
    }

    @Override
    public String placeholder(String label) {
        return (units.size() == 1 ? Text.upper(units.get(0)) : "unit") + ".n";
    }
}
