package dev.tenon.assembly;

import dev.tenon.source.ChunkedList;
import org.jspecify.annotations.Nullable;

/** The relocations of one section, in order. */
public final class Relocations {
    /** One relocation; a null symbol stands for the absolute address 0. */
    public record Entry(long address, int type, @Nullable Symbol symbol, long addend) {}

    private final ChunkedList<Entry> entries = new ChunkedList<>();

    public int size() {
        return entries.size();
    }

    public Entry get(int index) {
        return entries.get(index);
    }

    void add(long address, int type, @Nullable Symbol symbol, long addend) {
        entries.add(new Entry(address, type, symbol, addend));
    }
}
