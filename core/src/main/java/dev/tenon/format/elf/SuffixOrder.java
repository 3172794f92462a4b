package dev.tenon.format.elf;

import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Memory;
import java.util.Arrays;
import java.util.List;

/**
 * Sorts strings by their ends. The last eight bytes of each are packed into a key that moves with it, so that sorting
 * reads memory in order and seldom has to look at the strings.
 */
final class SuffixOrder {
    /** With fewer strings, counting the values of each byte does not pay. */
    private static final int MANY = 256;

    private final List<byte[]> strings;
    private int[] order;
    private long[] keys;
    private int[] mergedOrder;
    private long[] mergedKeys;

    private SuffixOrder(List<byte[]> strings) {
        this.strings = strings;
        order = new int[strings.size()];
        keys = new long[order.length];
        mergedOrder = new int[order.length];
        mergedKeys = new long[order.length];
        for (int i = 0; i < order.length; i++) {
            order[i] = i;
            keys[i] = keyOf(strings.get(i));
        }
    }

    /** The strings' indexes: a string comes before those that end in it, and of equal strings the first comes last. */
    static int[] of(List<byte[]> strings) {
        SuffixOrder sort = new SuffixOrder(strings);
        if (strings.size() < MANY) {
            sort.merge(0, strings.size());
        } else {
            sort.sortByKeys();
            sort.mergeEqualKeys();
        }
        Memory.discard(sort.keys);
        Memory.discard(sort.mergedKeys);
        Memory.discard(sort.mergedOrder);
        return sort.order;
    }

    /** How many bytes at their ends two strings have in common. */
    static int commonEnd(byte[] a, byte[] b) {
        int i = a.length - 1;
        int j = b.length - 1;
        int back = Long.BYTES - 1;
        while (i >= back && j >= back && Memory.longAt(a, i - back) == Memory.longAt(b, j - back)) {
            i -= 8;
            j -= 8;
        }
        while (i >= 0 && j >= 0 && a[i] == b[j]) {
            i--;
            j--;
        }
        return a.length - 1 - i;
    }

    /** A radix sort, from the lowest byte up. */
    private void sortByKeys() {
        int[] places = new int[256 + 1];
        for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
            Arrays.fill(places, 0);
            for (long key : keys) {
                places[(int) (key >>> shift & 0xFF) + 1]++;
            }
            for (int value = 1; value < places.length; value++) {
                places[value] += places[value - 1];
            }
            for (int i = 0; i < keys.length; i++) {
                move(i, places[(int) (keys[i] >>> shift & 0xFF)]++);
            }
            int[] spareOrder = order;
            long[] spareKeys = keys;
            order = mergedOrder;
            keys = mergedKeys;
            mergedOrder = spareOrder;
            mergedKeys = spareKeys;
        }
    }

    private void mergeEqualKeys() {
        int start = 0;
        for (int end = 1; end <= keys.length; end++) {
            if (end == keys.length || keys[end] != keys[start]) {
                merge(start, end);
                start = end;
            }
        }
    }

    private void merge(int first, int limit) {
        for (int width = 1; width < limit - first; width *= 2) {
            mergeRuns(first, limit, width);
            System.arraycopy(mergedOrder, first, order, first, limit - first);
            System.arraycopy(mergedKeys, first, keys, first, limit - first);
        }
    }

    private void mergeRuns(int first, int limit, int width) {
        for (int start = first; start < limit; start += 2 * width) {
            int middle = Math.min(start + width, limit);
            int end = Math.min(middle + width, limit);
            int left = start;
            int right = middle;
            int to = start;
            while (left < middle && right < end) {
                // Arithmetic in place of a branch, which the processor would guess wrong half the time.
                int fromLeft = precedes(left, right) ? 1 : 0;
                move(right + (left - right) * fromLeft, to++);
                left += fromLeft;
                right += 1 - fromLeft;
            }
            for (int from = left < middle ? left : right; to < end; from++) {
                move(from, to++);
            }
        }
    }

    private void move(int from, int to) {
        mergedOrder[to] = order[from];
        mergedKeys[to] = keys[from];
    }

    private boolean precedes(int left, int right) {
        if (keys[left] != keys[right]) {
            return keys[left] + Long.MIN_VALUE < keys[right] + Long.MIN_VALUE;
        }
        byte[] a = strings.get(order[left]);
        byte[] b = strings.get(order[right]);
        int common = commonEnd(a, b);
        if (common == a.length || common == b.length) {
            return a.length < b.length;
        }
        return Byte.toUnsignedInt(a[a.length - 1 - common]) < Byte.toUnsignedInt(b[b.length - 1 - common]);
    }

    /** Keys count as unsigned numbers. */
    private static long keyOf(byte[] string) {
        if (string.length >= Long.BYTES) {
            return Memory.longAt(string, string.length - Long.BYTES);
        }
        return Bytes.get(string, 0, string.length, false) << (Long.SIZE - Byte.SIZE * string.length);
    }
}
