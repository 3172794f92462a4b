package dev.tenon.source.text;

import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Problem;
import java.util.Arrays;

/** A growing run of bytes. */
public final class Bytes {
    public static final int LARGEST_ARRAY = Integer.MAX_VALUE - 64;

    private static final int SMALLEST_GROWTH = 28;
    private static final byte[] NONE = {};

    private byte[] data;
    private int size;

    public Bytes() {
        this(32);
    }

    public Bytes(int capacity) {
        data = capacity == 0 ? NONE : new byte[capacity];
    }

    public int size() {
        return size;
    }

    /** The backing array, valid up to {@link #size} and until the next addition. */
    public byte[] array() {
        return data;
    }

    /** Promises that nothing but the size will be asked for again. */
    public void release() {
        if (data.length > 0) {
            Memory.discard(data);
        }
        data = NONE;
    }

    public void truncate(int newSize) {
        size = newSize;
    }

    public void add(int value) {
        if (size == data.length) {
            grow(1);
        }
        data[size++] = (byte) value;
    }

    public void add(byte[] bytes) {
        add(bytes, 0, bytes.length);
    }

    public void add(byte[] bytes, int start, int end) {
        int count = end - start;
        if (count <= Long.BYTES && count >= 0 && data.length - size >= Long.BYTES) {
            Memory.putLong(data, size, word(bytes, start, count));
            size += count;
        } else {
            int at = extend(count);
            Memory.copy(bytes, start, data, at, count);
        }
    }

    public void add(Bytes other) {
        add(other.data, 0, other.size);
    }

    public void add(String text) {
        add(Text.encode(text));
    }

    /** As {@code add(Long.toString(value))}, without making a string. */
    public void addDecimal(long value) {
        if (value < 0) {
            add(Long.toString(value));
            return;
        }
        if (value >= 10) {
            addDecimal(value / 10);
        }
        add('0' + (int) (value % 10));
    }

    public void addTerminated(String text) {
        add(text);
        add(0);
    }

    public void addInteger(long value, int width, boolean bigEndian) {
        if (bigEndian || data.length - size < Long.BYTES) {
            int at = extend(width);
            put(data, at, value, width, bigEndian);
        } else {
            Memory.putLong(data, size, value & lowBytes(width));
            size += width;
        }
    }

    public void addRepeated(int value, int count) {
        int at = extend(count);
        Arrays.fill(data, at, at + count, (byte) value);
    }

    /** Makes room for {@code count} more bytes, to be filled by the caller, and returns where they start. */
    public int extend(int count) {
        if (count > data.length - size) {
            grow(count);
        }
        size += count;
        return size - count;
    }

    public byte[] toArray() {
        byte[] copy = new byte[size];
        Memory.copy(data, 0, copy, 0, size);
        return copy;
    }

    public String toText() {
        return Text.decode(data, 0, size);
    }

    /** Stores the low {@code width} (at most 8) bytes of a value. */
    public static void put(byte[] bytes, int at, long value, int width, boolean bigEndian) {
        for (int i = 0; i < width; i++) {
            bytes[bigEndian ? at + width - 1 - i : at + i] = (byte) (value >> (i * Byte.SIZE));
        }
    }

    /** Loads an unsigned value of {@code width} (at most 8) bytes. */
    public static long get(byte[] bytes, int at, int width, boolean bigEndian) {
        long value = 0;
        for (int i = 0; i < width; i++) {
            value = (value << Byte.SIZE) | (bytes[bigEndian ? at + i : at + width - 1 - i] & 0xFF);
        }
        return value;
    }

    /** Up to eight bytes as one number, the first of them lowest. */
    public static long word(byte[] bytes, int at, int count) {
        return bytes.length - at >= Long.BYTES
                ? Memory.longAt(bytes, at) & lowBytes(count)
                : get(bytes, at, count, false);
    }

    /** The first multiple of a power of two that is not below the offset. */
    public static long alignUp(long offset, long alignment) {
        return (offset + alignment - 1) & -alignment;
    }

    private static long lowBytes(int count) {
        return count >= Long.BYTES ? -1 : (1L << (count * Byte.SIZE)) - 1;
    }

    public static FatalError tooMany() {
        return new FatalError(
                Problem.LIMIT, "more than 2 GiB of bytes in one place, which is the most that Tenon can hold");
    }

    private void grow(int count) {
        long needed = (long) size + count;
        if (needed > LARGEST_ARRAY) {
            throw tooMany();
        }
        byte[] larger =
                new byte[(int) Math.min(LARGEST_ARRAY, Math.max(needed, Math.max(SMALLEST_GROWTH, 2L * data.length)))];
        Memory.copy(data, 0, larger, 0, size);
        release();
        data = larger;
    }

    /** True if {@code wanted} stands in {@code bytes} at that place. */
    public static boolean same(byte[] bytes, int at, byte[] wanted) {
        if (wanted.length > bytes.length - at) {
            return false;
        }
        for (int i = 0; i < wanted.length; i++) {
            if (bytes[at + i] != wanted[i]) {
                return false;
            }
        }
        return true;
    }
}
