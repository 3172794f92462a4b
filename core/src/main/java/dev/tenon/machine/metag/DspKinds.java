package dev.tenon.machine.metag;

import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.isa.table.SimpleKind;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import java.util.ArrayList;
import java.util.List;

/** The operands of signal processing that have sixteen spellings each, one for each value of four bits. */
final class DspKinds {
    private static final int COUNT = 16;

    private DspKinds() {}

    /** T0 to TF. */
    static OperandKind<Operands> template() {
        List<String> names = new ArrayList<>();
        for (int bits = 0; bits < COUNT; bits++) {
            names.add("t" + Integer.toHexString(bits));
        }
        return among("Tx", names);
    }

    /** A pointer to read or write RAM A or B, or its increment. */
    static OperandKind<Operands> pointer(String unit) {
        List<String> names = new ArrayList<>();
        for (String stem : Text.words("ar aw br bw ari awi bri bwi")) {
            names.add(unit + stem + ".0");
            names.add(unit + stem + ".1");
        }
        return among("pointer", names);
    }

    /** An access through a pointer, which then stays, goes up by one, or goes up by an increment. */
    static OperandKind<Operands> ram(String unit, String direction) {
        List<String> names = new ArrayList<>();
        for (String pointer : List.of("a.0", "a.1", "b.0", "b.1")) {
            String stem = unit + pointer.charAt(0) + direction;
            for (String step : List.of("", "++", "+" + stem + "i.0++", "+" + stem + "i.1++")) {
                names.add("[" + stem + pointer.substring(1) + step + "]");
            }
        }
        return among("[ram]", names);
    }

    private static OperandKind<Operands> among(String placeholder, List<String> names) {
        return new SimpleKind<Operands>(
                placeholder,
                "an operand such as " + Text.upper(names.get(1)),
                (operands, width) -> {
                    Cursor cursor = operands.cursor();
                    int first = cursor.next();
                    int start = cursor.at();
                    while (first == '[' && !cursor.atEnd() && !cursor.accept(']')) {
                        cursor.skip(1);
                    }
                    return names.indexOf(Text.lower(first == '[' ? cursor.slice(start, cursor.at()) : cursor.word()));
                },
                (bits, width) -> Text.upper(names.get((int) bits)));
    }
}
