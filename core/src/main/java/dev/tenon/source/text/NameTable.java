package dev.tenon.source.text;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Maps names, given as bytes, to values, and numbers them in order of arrival. A lookup makes no object. */
public final class NameTable<T> {
    private static final long HASH_SEED = 0x9E3779B97F4A7C15L;
    private static final long HASH_MULTIPLIER = 0xD6E8FEB86659FD93L;
    private static final int HASH_ROTATION = 29;
    private static final int INITIAL_CAPACITY = 16;

    /** Odd, so that it reaches every slot, and longer than a run of names that differ in their last two digits. */
    private static final int PROBE_STEP = 101;

    private final Bytes pool = new Bytes(INITIAL_CAPACITY * Long.BYTES);
    private final ChunkedList<T> values = new ChunkedList<>();
    private int[] starts = new int[INITIAL_CAPACITY];

    /** Open addressing; a slot holds the hash in its upper half and the name's number plus one in its lower half. */
    private long[] slots = new long[2 * INITIAL_CAPACITY];

    public int size() {
        return values.size();
    }

    /** The name's number, or -1. */
    public int find(byte[] text, int start, int end) {
        return (int) slots[slotOf(text, start, end, hash(text, start, end))] - 1;
    }

    /** The name's number, which is new if the name is. */
    public int intern(byte[] text, int start, int end) {
        int hash = hash(text, start, end);
        int slot = slotOf(text, start, end, hash);
        if (slots[slot] != 0) {
            return (int) slots[slot] - 1;
        }
        int number = values.size();
        values.addEmpty();
        pool.add(text, start, end);
        if (number + 1 == starts.length) {
            int[] outgrown = starts;
            starts = Arrays.copyOf(outgrown, 2 * outgrown.length);
            Memory.discard(outgrown);
        }
        starts[number + 1] = pool.size();
        slots[slot] = ((long) hash << Integer.SIZE) | (number + 1);
        if (2 * number > slots.length) {
            rehash();
        }
        return number;
    }

    public int intern(String name) {
        byte[] text = Text.encode(name);
        int number = intern(text, 0, text.length);
        Memory.discard(text);
        return number;
    }

    public @Nullable T get(byte[] text, int start, int end) {
        int number = find(text, start, end);
        return number < 0 ? null : values.find(number);
    }

    public @Nullable T get(String name) {
        byte[] text = Text.encode(name);
        T value = get(text, 0, text.length);
        Memory.discard(text);
        return value;
    }

    public void put(String name, @Nullable T value) {
        values.set(intern(name), value);
    }

    public @Nullable T valueAt(int number) {
        return values.find(number);
    }

    public void setValueAt(int number, @Nullable T value) {
        values.set(number, value);
    }

    public String nameAt(int number) {
        return Text.decode(pool.array(), starts[number], starts[number + 1]);
    }

    /** One byte of a name, or 0 past its end. */
    public int byteAt(int number, int index) {
        return index < starts[number + 1] - starts[number] ? pool.array()[starts[number] + index] : 0;
    }

    public byte[] bytesAt(int number) {
        byte[] name = new byte[starts[number + 1] - starts[number]];
        Memory.copy(pool.array(), starts[number], name, 0, name.length);
        return name;
    }

    private int slotOf(byte[] text, int start, int end, int hash) {
        long[] table = slots;
        int mask = table.length - 1;
        int slot = hash & mask;
        while (true) {
            long entry = table[slot];
            if (entry == 0 || ((int) (entry >> Integer.SIZE) == hash && holds((int) entry - 1, text, start, end))) {
                return slot;
            }
            slot = (slot + PROBE_STEP) & mask;
        }
    }

    private boolean holds(int number, byte[] text, int start, int end) {
        int at = starts[number];
        if (starts[number + 1] - at != end - start) {
            return false;
        }
        byte[] names = pool.array();
        int from = start;
        for (; end - from > Long.BYTES; from += Long.BYTES) {
            if (Memory.longAt(names, at) != Memory.longAt(text, from)) {
                return false;
            }
            at += Long.BYTES;
        }
        return Bytes.word(names, at, end - from) == Bytes.word(text, from, end - from);
    }

    private void rehash() {
        long[] larger = new long[2 * slots.length];
        int mask = larger.length - 1;
        for (long entry : slots) {
            if (entry != 0) {
                int slot = (int) (entry >> Integer.SIZE) & mask;
                while (larger[slot] != 0) {
                    slot = (slot + PROBE_STEP) & mask;
                }
                larger[slot] = entry;
            }
        }
        Memory.discard(slots);
        slots = larger;
    }

    /** The last two bytes are only added, so that a compiler's numbered labels, which are used in order, share cache lines. */
    private static int hash(byte[] text, int start, int end) {
        if (end - start < 2) {
            return start == end ? 0 : text[start];
        }
        int last = end - 2;
        long hash = HASH_SEED;
        int at = start;
        for (; last - at > Long.BYTES; at += Long.BYTES) {
            hash = mix(hash, Memory.longAt(text, at));
        }
        int stem = (int) ((mix(hash, Bytes.word(text, at, last - at)) * HASH_MULTIPLIER) >>> Integer.SIZE);
        return stem + 10 * text[last] + text[last + 1];
    }

    private static long mix(long hash, long word) {
        long product = (hash ^ word) * HASH_MULTIPLIER;
        return product ^ (product >>> HASH_ROTATION);
    }
}
