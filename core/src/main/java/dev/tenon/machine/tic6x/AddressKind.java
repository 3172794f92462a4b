package dev.tenon.machine.tic6x;

import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.source.text.Cursor;
import org.jspecify.annotations.Nullable;

/**
 * An address such as {@code *+a4[3]} or {@code *b15--(8)}, as its side, base, offset and mode. An offset in brackets
 * counts elements, and one in parentheses bytes.
 *
 * @param size that of an element; 0 where one more bit says which of the two the offset counts
 */
record AddressKind(int size) implements OperandKind<Operands> {
    private static final int ADDS = 1;
    private static final int AFTER = 2;
    private static final int BY_REGISTER = 4;
    private static final int MODIFIES = 8;

    private static final int OFFSET_SHIFT = 4;
    private static final int BASE_SHIFT = 9;
    private static final int SIDE_SHIFT = 14;
    private static final int SCALED = 1 << 15;

    @Override
    public long parse(Operands operands, int width) {
        Cursor cursor = operands.cursor();
        if (!cursor.accept('*')) {
            return MISMATCH;
        }
        int side = Tic6xOperands.of(operands).unitSide;
        int mode = readSigns(cursor);
        long base = SideRegister.read(operands, side);
        if (base < 0) {
            return base;
        }
        long bits = ((long) side << SIDE_SHIFT) | (base << BASE_SHIFT);
        if (mode < 0) {
            mode = readSigns(cursor);
            if (mode < MODIFIES) {
                return mode < 0 ? bits | ADDS : MISMATCH;
            }
            mode |= AFTER;
        }
        long offset = readOffset(operands, side, (mode & MODIFIES) != 0);
        return offset < 0 ? offset : bits | offset | mode;
    }

    /** The mode that one or two signs give, or -1. */
    private static int readSigns(Cursor cursor) {
        int sign = cursor.next();
        if (sign != '+' && sign != '-') {
            return -1;
        }
        cursor.skip(1);
        return (sign == '+' ? ADDS : 0) | (cursor.accept(sign) ? MODIFIES : 0);
    }

    private long readOffset(Operands operands, int side, boolean mayBeLeftOut) {
        Cursor cursor = operands.cursor();
        boolean countsBytes = cursor.accept('(');
        int scaled = size == 0 && !countsBytes ? SCALED : 0;
        if (!countsBytes && !cursor.accept('[')) {
            return mayBeLeftOut ? scaled | (1 << OFFSET_SHIFT) : MISMATCH;
        }
        long offset = SideRegister.read(operands, side);
        int mode = offset == MISMATCH ? 0 : BY_REGISTER;
        int step = countsBytes ? Math.max(size, 1) : 1;
        if (offset == MISMATCH) {
            if (!operands.constant()) {
                return MISMATCH;
            }
            long value = operands.value().addend();
            boolean fits = value >= 0 && value % step == 0 && value / step <= SideRegister.NUMBER_MASK;
            offset = fits ? value / step : OUT_OF_RANGE;
        } else if (countsBytes && size != 0) {
            return UNSUITABLE;
        }
        if (!cursor.accept(countsBytes ? ')' : ']')) {
            return MISMATCH;
        }
        return offset < 0 ? offset : scaled | (offset << OFFSET_SHIFT) | mode;
    }

    @Override
    public @Nullable String print(long bits, int width) {
        if ((bits & (MODIFIES | AFTER)) == AFTER) {
            return null;
        }
        String side = SideRegister.name(bits >> SIDE_SHIFT);
        String base = side + ((bits >> BASE_SHIFT) & SideRegister.NUMBER_MASK);
        String sign = (bits & ADDS) == 0 ? "-" : "+";
        String signs = (bits & MODIFIES) == 0 ? sign : sign + sign;
        String offset = ((bits & BY_REGISTER) == 0 ? "" : side) + ((bits >> OFFSET_SHIFT) & SideRegister.NUMBER_MASK);
        boolean countsBytes = size == 0 && (bits & SCALED) == 0;
        return "*" + ((bits & AFTER) == 0 ? signs + base : base + signs)
                + (countsBytes ? "(" + offset + ")" : "[" + offset + "]");
    }

    @Override
    public String describe(int width) {
        return "an address on the unit's side, such as *+a4[3], with an offset of up to 31 elements";
    }

    @Override
    public String placeholder(String label) {
        return "*address";
    }
}
