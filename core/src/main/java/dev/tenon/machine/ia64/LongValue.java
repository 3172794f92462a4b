package dev.tenon.machine.ia64;

import dev.tenon.isa.bundle.Slot;
import dev.tenon.isa.table.Field;

/** How a value is shared between the last slot of a bundle and the 41 bits of the L slot before it. */
enum LongValue {
    /** That of movl. */
    NUMBER(Field.lowest(0).extended(7, 7).extended(21, 9).extended(16, 5).extended(15, 1), 0, 0),
    /** That of brl, in bundles. */
    FAR(Field.lowest(0).extended(7, 20), 4, 2),
    /** That of nop, break and hint, which has no sign. */
    CODE(Field.lowest(0).extended(0, 20).extended(30, 1), 0, 0);

    private static final int SIGN = 30;
    private static final int OPCODE_SHIFT = 31;
    private static final int MOVL = 6;

    @SuppressWarnings("ImmutableEnumChecker") // A field is never changed.
    private final Field low;

    private final int scale;
    private final int gap;

    LongValue(Field low, int scale, int gap) {
        this.low = low;
        this.scale = scale;
        this.gap = gap;
    }

    static LongValue ofOpcode(long bits) {
        long opcode = (bits >>> OPCODE_SHIFT) & 0xF;
        if (opcode == 0) {
            return CODE;
        }
        return opcode == MOVL ? NUMBER : FAR;
    }

    private Slot middle() {
        return new Slot("l", 0, 5, Field.lowest(0).extended(6 + gap, 41 - gap));
    }

    boolean holds(long value) {
        return this == CODE ? value >>> 62 == 0 : (value & ((1L << scale) - 1)) == 0;
    }

    long inLastSlot(long value) {
        return low.place(value >> scale) | (this != CODE && value < 0 ? 1L << SIGN : 0);
    }

    void put(long value, Slot last, byte[] code, int at) {
        last.put(code, at, inLastSlot(value));
        middle().put(code, at, value >> (scale + low.width()));
    }

    long get(long last, byte[] code, int at) {
        long sign = this == CODE ? 0 : (last >> SIGN) << (Long.SIZE - 1);
        return sign | (((middle().get(code, at) << low.width()) | low.extract(last)) << scale);
    }
}
