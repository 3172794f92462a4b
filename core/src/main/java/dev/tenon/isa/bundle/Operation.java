package dev.tenon.isa.bundle;

import dev.tenon.assembly.expression.Expression;
import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Element;
import dev.tenon.isa.table.Form;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An instruction as one of its forms encodes it, before it has a place in a bundle. */
public record Operation(Form<Operands> form, long bits, List<Waiting> waiting) {
    /** An operand that layout or the linker will fill in. */
    public record Waiting(Element<Operands> element, String operator, Expression value) {
        public NumberKind kind() {
            return (NumberKind) element.kind();
        }
    }

    /** The first of the ways to encode an instruction that suits a slot. */
    public static @Nullable Operation forSlot(List<Operation> ways, Slot slot) {
        for (Operation way : ways) {
            if (slot.takes(way.form)) {
                return way;
            }
        }
        return null;
    }

    /** The bits of the operand with a label, or -1 if there is none. */
    public long operand(String label) {
        for (int i = 0; i < form.elementCount(); i++) {
            if (form.element(i).label().equals(label)) {
                return form.element(i).field().extract(bits);
            }
        }
        return -1;
    }
}
