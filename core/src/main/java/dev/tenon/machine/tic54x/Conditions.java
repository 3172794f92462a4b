package dev.tenon.machine.tic54x;

import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.isa.table.SimpleKind;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A list of conditions, which are all of one accumulator or all of flags. */
final class Conditions {
    /** The mask has the bits that tell a test from the others of its kind, of which a list may have only one. */
    private record Condition(String name, int bits, int mask) {}

    private static final int OF_ACCUMULATOR = 0x40;
    private static final int OF_B = 0x08;

    private static final List<Condition> ALL = all();

    private Conditions() {}

    private static List<Condition> all() {
        List<Condition> all = new ArrayList<>();
        List<String> relations = Text.words("geq lt neq eq gt leq");
        for (String accumulator : List.of("a", "b")) {
            int group = OF_ACCUMULATOR | (accumulator.equals("b") ? OF_B : 0);
            for (int i = 0; i < relations.size(); i++) {
                all.add(new Condition(accumulator + relations.get(i), group | (i + 2), 0x07));
            }
            all.add(new Condition(accumulator + "nov", group | 0x20, 0x30));
            all.add(new Condition(accumulator + "ov", group | 0x30, 0x30));
        }
        all.add(new Condition("ntc", 0x20, 0x30));
        all.add(new Condition("tc", 0x30, 0x30));
        all.add(new Condition("nc", 0x08, 0x0C));
        all.add(new Condition("c", 0x0C, 0x0C));
        all.add(new Condition("nbio", 0x02, 0x03));
        all.add(new Condition("bio", 0x03, 0x03));
        all.add(new Condition("unc", 0, 0));
        return List.copyOf(all);
    }

    static OperandKind<Operands> kind() {
        return new SimpleKind<>(
                "conditions",
                "conditions of one accumulator, such as aeq, aov; or of different flags, such as tc, nc, bio",
                (operands, width) -> parse(operands.cursor()),
                (bits, width) -> print((int) bits));
    }

    private static long parse(Cursor cursor) {
        int bits = 0;
        do {
            String name = Text.lower(cursor.word());
            Condition condition = ALL.stream()
                    .filter(known -> known.name.equals(name))
                    .findFirst()
                    .orElse(null);
            if (condition == null) {
                return name.isEmpty() ? OperandKind.MISMATCH : OperandKind.UNSUITABLE;
            }
            if (bits != 0 && (groupOf(bits) != groupOf(condition.bits) || (bits & condition.mask) != 0)) {
                return OperandKind.UNSUITABLE;
            }
            bits |= condition.bits;
        } while (cursor.accept(','));
        return bits;
    }

    private static int groupOf(int bits) {
        return (bits & OF_ACCUMULATOR) == 0 ? 0 : bits & (OF_ACCUMULATOR | OF_B);
    }

    private static @Nullable String print(int bits) {
        List<String> names = new ArrayList<>();
        int named = 0;
        for (Condition condition : ALL) {
            boolean holds = ((bits ^ condition.bits) & condition.mask) == 0 && groupOf(bits) == groupOf(condition.bits);
            if (holds && (condition.bits != 0 || bits == 0)) {
                names.add(condition.name);
                named |= condition.bits;
            }
        }
        return named == bits ? String.join(", ", names) : null;
    }
}
