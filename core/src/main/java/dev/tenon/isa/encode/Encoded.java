package dev.tenon.isa.encode;

import dev.tenon.assembly.expression.Expression;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Form;
import dev.tenon.isa.table.Units;
import dev.tenon.source.text.Bytes;
import java.util.List;

/** One instruction that is ready to be stored: its own bits, the units that its operands add, and the operands that wait. */
public record Encoded(Form<Operands> form, long bits, Bytes added, List<Open> open) {

    /** An operand that layout or the linker will fill in. */
    public record Open(FieldFixup fixup, Expression value) {}

    public int size() {
        return form.size() + added.size();
    }

    /** What the operands add goes before the part of the form that follows {@code then}. */
    public void addTo(Bytes out, Units units, long ownBits) {
        int lastSize = form.addedSize();
        units.add(out, ownBits >>> (lastSize * 8), form.size() - lastSize);
        out.add(added);
        if (lastSize > 0) {
            units.add(out, ownBits, lastSize);
        }
    }
}
