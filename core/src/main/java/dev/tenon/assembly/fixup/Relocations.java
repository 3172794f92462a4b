package dev.tenon.assembly.fixup;

import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.text.Memory;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The relocations of one section, in order. A null symbol stands for the absolute address 0. */
public final class Relocations {
    private static final int TYPE_BITS = 32;
    private static final long[] NO_NUMBERS = {};
    private static final Symbol[] NO_SYMBOLS = {};

    /** Each takes two numbers: its address above its type, and its addend. */
    private long[] numbers = NO_NUMBERS;

    private @Nullable Symbol[] symbols = NO_SYMBOLS;
    private int size;
    private int expected;
    private int named;

    /** How many of them {@code .reloc} has asked for. */
    public int namedCount() {
        return named;
    }

    void addNamed(long address, int type, @Nullable Symbol symbol, long addend) {
        named++;
        add(address, type, symbol, addend);
    }

    public int size() {
        return size;
    }

    public long address(int index) {
        return numbers[2 * index] >>> TYPE_BITS;
    }

    public int type(int index) {
        return (int) numbers[2 * index];
    }

    public @Nullable Symbol symbol(int index) {
        return symbols[index];
    }

    public long addend(int index) {
        return numbers[2 * index + 1];
    }

    /** Says how many to make room for when the first comes. */
    void expect(int count) {
        expected = count;
    }

    void add(long address, int type, @Nullable Symbol symbol, long addend) {
        if (size == symbols.length) {
            int capacity = Math.max(expected, size + size / 2 + 2);
            replace(Arrays.copyOf(numbers, 2 * capacity), Arrays.copyOf(symbols, capacity));
        }
        numbers[2 * size] = address << TYPE_BITS | Integer.toUnsignedLong(type);
        numbers[2 * size + 1] = addend;
        symbols[size++] = symbol;
    }

    private void replace(long[] newNumbers, @Nullable Symbol[] newSymbols) {
        if (size > 0) {
            Memory.discard(numbers);
            Memory.discard(symbols);
        }
        numbers = newNumbers;
        symbols = newSymbols;
    }

    /** Those of one address keep their order. They come as a few runs that are each in order, so runs are merged in pairs. */
    void sortByAddress() {
        for (int middle = endOfRun(0); middle < size(); middle = endOfRun(0)) {
            Relocations merged = new Relocations();
            merged.expect(size);
            for (int start = 0; start < size(); ) {
                start = mergeRuns(start, merged);
            }
            replace(merged.numbers, merged.symbols);
        }
    }

    private int endOfRun(int start) {
        int end = Math.min(start + 1, size());
        while (end < size() && address(end) >= address(end - 1)) {
            end++;
        }
        return end;
    }

    /** Returns where the second run ends. */
    private int mergeRuns(int start, Relocations out) {
        int middle = endOfRun(start);
        int end = endOfRun(middle);
        int first = start;
        int second = middle;
        while (first < middle || second < end) {
            boolean takesFirst = second == end || (first < middle && address(first) <= address(second));
            int next = takesFirst ? first++ : second++;
            out.add(address(next), type(next), symbol(next), addend(next));
        }
        return end;
    }
}
