package dev.tenon.machine.v850;

import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.source.text.Cursor;
import dev.tenon.target.Register;
import java.util.ArrayList;
import java.util.List;

/** The registers that prepare saves and dispose restores: a list in braces, or a number with r20 as its lowest bit. */
final class FrameRegisters implements OperandKind<Operands> {
    private static final int FIRST = 20;

    /** The register of each bit of the field, from the lowest. */
    private static final List<Integer> ORDER = List.of(30, 31, 29, 28, 23, 22, 21, 20, 27, 26, 25, 24);

    @Override
    public long parse(Operands operands, int width) {
        long listed = operands.cursor().accept('{') ? list(operands) : number(operands);
        if (listed < 0 || (listed & ~(0xFFFL << FIRST)) != 0) {
            return listed == MISMATCH ? MISMATCH : UNSUITABLE;
        }
        long bits = 0;
        for (int bit = 0; bit < ORDER.size(); bit++) {
            bits |= ((listed >> ORDER.get(bit)) & 1) << bit;
        }
        return bits;
    }

    private static long number(Operands operands) {
        return operands.constant() && operands.value().addend() >>> Integer.SIZE == 0
                ? operands.value().addend() << FIRST
                : MISMATCH;
    }

    private static long list(Operands operands) {
        Cursor cursor = operands.cursor();
        long listed = 0;
        while (!cursor.accept('}')) {
            Register first = operands.register();
            Register last = cursor.accept('-') ? operands.register() : first;
            if (first.bank().isEmpty() || last.bank().isEmpty() || last.number() < first.number()) {
                return MISMATCH;
            }
            listed |= (2L << last.number()) - (1L << first.number());
            cursor.accept(',');
        }
        return listed;
    }

    @Override
    public String print(long bits, int width) {
        List<String> names = new ArrayList<>();
        for (int register = FIRST; register < FIRST + ORDER.size(); register++) {
            if (((bits >> ORDER.indexOf(register)) & 1) != 0) {
                names.add("r" + register);
            }
        }
        return "{" + String.join(", ", names) + "}";
    }

    @Override
    public String describe(int width) {
        return "a list in braces of registers from r20 to r31";
    }

    @Override
    public String placeholder(String label) {
        return "{registers}";
    }
}
