package dev.tenon.assembly;

import dev.tenon.source.Bytes;
import dev.tenon.source.ChunkedList;
import dev.tenon.source.Memory;
import org.jspecify.annotations.Nullable;

/** The relocations of one section, in order. A null symbol stands for the absolute address 0. */
public final class Relocations {
    /** Each takes two numbers: its address above its type, and its addend. */
    private static final int SIZE = 2 * Long.BYTES;

    private static final int TYPE_BITS = Integer.SIZE;

    private final Bytes numbers = new Bytes(0);
    private final ChunkedList<Symbol> symbols = new ChunkedList<>();

    public int size() {
        return symbols.size();
    }

    public long address(int index) {
        return Memory.longAt(numbers.array(), index * SIZE) >>> TYPE_BITS;
    }

    public int type(int index) {
        return (int) Memory.longAt(numbers.array(), index * SIZE);
    }

    public @Nullable Symbol symbol(int index) {
        return symbols.find(index);
    }

    public long addend(int index) {
        return Memory.longAt(numbers.array(), index * SIZE + Long.BYTES);
    }

    void add(long address, int type, @Nullable Symbol symbol, long addend) {
        int at = numbers.extend(SIZE);
        Memory.putLong(numbers.array(), at, address << TYPE_BITS | Integer.toUnsignedLong(type));
        Memory.putLong(numbers.array(), at + Long.BYTES, addend);
        symbols.addEmpty();
        symbols.set(symbols.size() - 1, symbol);
    }
}
