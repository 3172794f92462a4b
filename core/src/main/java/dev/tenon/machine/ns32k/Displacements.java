package dev.tenon.machine.ns32k;

import dev.tenon.isa.table.AddedUnits;
import java.util.OptionalLong;

/** A displacement has one, two or four bytes, the highest first. Its first bits say which: 0, 10 or 11. */
final class Displacements {
    private Displacements() {}

    private static int bitsIn(int size) {
        return size * Byte.SIZE - Math.min(size, 2);
    }

    static boolean fits(long value, int size) {
        return value >> (bitsIn(size) - 1) == value >> (Long.SIZE - 1);
    }

    static int sizeOf(long value) {
        int size = 1;
        while (size < 4 && !fits(value, size)) {
            size *= 2;
        }
        return size;
    }

    static long bitsOf(long value, int size) {
        long mark = size == 1 ? 0 : 1 + size / 2;
        return mark << bitsIn(size) | (value & ((1L << bitsIn(size)) - 1));
    }

    /** Nothing if the code ends first. */
    static OptionalLong read(AddedUnits added) {
        int mark = added.has(1) ? (int) added.peek(1) >> (Byte.SIZE - 2) : 0;
        int size = mark < 2 ? 1 : 2 * (mark - 1);
        if (!added.has(size)) {
            return OptionalLong.empty();
        }
        int unused = Long.SIZE - bitsIn(size);
        return OptionalLong.of(highFirst(added, size) << unused >> unused);
    }

    static long highFirst(AddedUnits added, int size) {
        return Long.reverseBytes(added.next(size)) >>> (Long.SIZE - size * Byte.SIZE);
    }
}
