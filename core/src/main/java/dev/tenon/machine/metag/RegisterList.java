package dev.tenon.machine.metag;

import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.source.text.Cursor;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Up to eight registers of a unit. Its value is that of the first, above a mask of the seven that may follow it.
 *
 * @param step the distance between those; 0 where one register is repeated
 */
record RegisterList(UnitRegister register, int step) implements OperandKind<Operands> {
    private static final int FOLLOWERS = 7;

    @Override
    public long parse(Operands operands, int width) {
        long first = register.parse(operands, width);
        if (first < 0) {
            return first;
        }
        if (step > 1 && first % step != 0) {
            return UNSUITABLE;
        }
        Cursor cursor = operands.cursor();
        long mask = 0;
        for (int end = cursor.at(); cursor.accept(','); end = cursor.at()) {
            long next = register.parse(operands, width);
            if (next < 0) {
                cursor.moveTo(end);
                break;
            }
            long place = step == 0 ? Long.bitCount(mask) : (next - first) / step - 1;
            boolean isInReach = next >> register.bits() == first >> register.bits() && place >= 0 && place < FOLLOWERS;
            if (!isInReach || next != first + (place + 1) * step || (mask >> place & 1) != 0) {
                return UNSUITABLE;
            }
            mask |= 1L << place;
        }
        return (first << FOLLOWERS) | mask;
    }

    @Override
    public @Nullable String print(long bits, int width) {
        long first = bits >> FOLLOWERS;
        long mask = ((bits & ((1 << FOLLOWERS) - 1)) << 1) | 1;
        List<String> names = new ArrayList<>();
        for (int place = 0; place <= FOLLOWERS; place++) {
            long next = first + (long) place * step;
            String name = next >> register.bits() == first >> register.bits() ? register.print(next, width) : null;
            if ((mask >> place & 1) != 0) {
                if (name == null || (step == 0 && names.size() < place)) {
                    return null;
                }
                names.add(name);
            }
        }
        return String.join(", ", names);
    }

    @Override
    public String describe(int width) {
        return step == 0 ? "one read port, up to eight times" : "registers of one unit, among eight from the first";
    }

    @Override
    public String placeholder(String label) {
        return "registers";
    }
}
