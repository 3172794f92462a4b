package dev.tenon.web.teavm;

import org.jspecify.annotations.Nullable;

/** Takes the place of the core's {@code Memory}, since WebAssembly's arrays of bytes cannot be read as longs. */
public final class BrowserMemory {
    private BrowserMemory() {}

    public static long longAt(byte[] bytes, int at) {
        long value = 0;
        for (int i = Long.BYTES - 1; i >= 0; i--) {
            value = (value << 8) | (bytes[at + i] & 0xFF);
        }
        return value;
    }

    public static void putLong(byte[] bytes, int at, long value) {
        for (int i = Long.BYTES - 1; i >= 0; i--) {
            bytes[at + i] = (byte) (value >>> (8 * i));
        }
    }

    public static int lowestBit(long word) {
        return Long.numberOfTrailingZeros(word);
    }

    public static void copy(byte[] from, int start, byte[] to, int at, int count) {
        System.arraycopy(from, start, to, at, count);
    }

    public static boolean narrow(String text, byte[] bytes) {
        for (int i = 0; i < bytes.length; i++) {
            if (text.charAt(i) > Byte.MAX_VALUE) {
                return false;
            }
            bytes[i] = (byte) text.charAt(i);
        }
        return true;
    }

    public static @Nullable String widen(byte[] bytes, int start, int count) {
        char[] characters = new char[count];
        for (int i = 0; i < count; i++) {
            if (bytes[start + i] < 0) {
                return null;
            }
            characters[i] = (char) bytes[start + i];
        }
        return new String(characters);
    }

    public static void expectSource(int size) {}

    public static void expectEnd() {}

    public static void discard(Object array) {}

    public static void setAside(byte[] bytes) {}

    public static void prefetch(@Nullable Object object) {}
}
