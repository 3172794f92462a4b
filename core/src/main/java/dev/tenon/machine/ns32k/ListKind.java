package dev.tenon.machine.ns32k;

import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.source.text.Cursor;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Registers or options in square brackets. One option needs no brackets.
 *
 * @param names from the lowest bit up; one that ends in a plus sign also sets the bit below its own
 */
record ListKind(List<String> names) implements OperandKind<Operands> {
    private long bitsOf(String name) {
        int both = names.indexOf(name + "+");
        if (both >= 0) {
            return 3L << (both - 1);
        }
        return names.contains(name) ? 1L << names.indexOf(name) : MISMATCH;
    }

    @Override
    public long parse(Operands operands, int width) {
        Cursor cursor = operands.cursor();
        if (!cursor.accept('[')) {
            return cursor.atEnd() ? 0 : bitsOf(cursor.word());
        }
        long bits = 0;
        for (boolean more = cursor.next() != ']'; more && bits != MISMATCH; more = cursor.accept(',')) {
            bits |= bitsOf(cursor.word());
        }
        return cursor.accept(']') ? bits : MISMATCH;
    }

    @Override
    public @Nullable String print(long bits, int width) {
        List<String> chosen = new ArrayList<>();
        long left = bits;
        for (int i = names.size() - 1; i >= 0; i--) {
            String name = names.get(i).replace("+", "");
            if ((left & bitsOf(name)) == bitsOf(name)) {
                chosen.add(name);
                left &= ~bitsOf(name);
            }
        }
        chosen.sort(null);
        return left == 0 ? "[" + String.join(",", chosen) + "]" : null;
    }

    @Override
    public String describe(int width) {
        return "a list in square brackets of any of " + String.join(", ", names).replace("+", "");
    }

    @Override
    public String placeholder(String label) {
        return "[list]";
    }
}
