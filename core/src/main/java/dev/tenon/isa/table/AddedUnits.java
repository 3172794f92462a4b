package dev.tenon.isa.table;

/** The code after an instruction that is being decoded, from which its operands take their units in turn. */
public final class AddedUnits {
    private final Units units;
    private final byte[] code;
    private final int start;
    private int at;

    public AddedUnits(Units units, byte[] code, int at) {
        this(units, code, at, at);
    }

    /** The start is that of the instruction. */
    public AddedUnits(Units units, byte[] code, int start, int at) {
        this.start = start;
        this.units = units;
        this.code = code;
        this.at = at;
    }

    public static AddedUnits none() {
        return new AddedUnits(new Units(0, true), new byte[0], 0);
    }

    public boolean has(int size) {
        return at + size <= code.length;
    }

    public long peek(int size) {
        return size == 0 ? 0 : units.get(code, at, size);
    }

    public void take(int size) {
        at += size;
    }

    /** Takes some bytes, and gives their value. */
    public long next(int size) {
        long value = peek(size);
        take(size);
        return value;
    }

    public long nextSigned(int size) {
        int unused = Long.SIZE - size * Byte.SIZE;
        return next(size) << unused >> unused;
    }

    /** The instruction's length so far. */
    public int length() {
        return at - start;
    }

    /** How a place is written that lies at a distance from the instruction's start. */
    public String aim(long distance) {
        return (distance < 0 ? "." : ".+") + distance;
    }

    /** Where the units that have been taken end. */
    public int end() {
        return at;
    }
}
