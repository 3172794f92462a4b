package dev.tenon.isa.bundle;

import dev.tenon.isa.encode.Placement;
import dev.tenon.isa.table.Field;
import dev.tenon.isa.table.Form;
import dev.tenon.source.text.Bytes;

/**
 * The place of one instruction in a bundle, which is one little-endian number.
 *
 * @param traits it takes the forms that have one of these
 * @param offset where the eight bytes start that hold all of it
 * @param field its bits in those
 */
public record Slot(String name, long traits, int offset, Field field) {
    public boolean takes(Form<?> form) {
        return (form.traits() & traits) != 0;
    }

    public long get(byte[] code, int bundle) {
        return field.extract(Bytes.get(code, bundle + offset, Long.BYTES, false));
    }

    /** Sets bits, and clears none. */
    public void put(byte[] code, int bundle, long bits) {
        long others = Bytes.get(code, bundle + offset, Long.BYTES, false);
        Bytes.put(code, bundle + offset, others | field.place(bits), Long.BYTES, false);
    }

    /** Where a field of the instruction in this slot lies in the bundle. */
    public Placement placementOf(Field operand) {
        return new Placement(offset, Long.BYTES, operand.within(field, 0));
    }
}
