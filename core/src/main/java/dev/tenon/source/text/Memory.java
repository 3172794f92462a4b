package dev.tenon.source.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** What the JVM and the native build each do in their own way. There {@code NativeMemory} takes its place. */
public final class Memory {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private Memory() {}

    /** Eight bytes at once, the first of them lowest. */
    public static long longAt(byte[] bytes, int at) {
        return (long) LONGS.get(bytes, at);
    }

    public static void putLong(byte[] bytes, int at, long value) {
        LONGS.set(bytes, at, value);
    }

    /** The number of zeros below the lowest bit that is set; natively the library would count them one by one. */
    public static int lowestBit(long word) {
        return Long.numberOfTrailingZeros(word);
    }

    public static void copy(byte[] from, int start, byte[] to, int at, int count) {
        System.arraycopy(from, start, to, at, count);
    }

    /** Puts a string's characters in an array of its length; false if one is not ASCII. */
    public static boolean narrow(String text, byte[] bytes) {
        int all = 0;
        for (int i = 0; i < bytes.length; i++) {
            char c = text.charAt(i);
            all |= c;
            bytes[i] = (byte) c;
        }
        return all <= Byte.MAX_VALUE;
    }

    /** The bytes as a string, or null if one is not ASCII. */
    public static @Nullable String widen(byte[] bytes, int start, int count) {
        int all = 0;
        for (int i = start; i < start + count; i++) {
            all |= bytes[i];
        }
        return all < 0 ? null : new String(bytes, start, count, ISO_8859_1);
    }

    /** Says that source of this size is about to be read, so that what is allocated for it is not taken for garbage. */
    public static void expectSource(int size) {}

    /** Says that little more will be allocated, so that no memory is made ready in vain. */
    public static void expectEnd() {}

    /** Promises that an array, or an object that has just been made, will never be looked at again. The native build reuses it at once. */
    public static void discard(Object array) {}

    /** Says that an input file's bytes will seldom be needed from now on. */
    public static void setAside(byte[] bytes) {}

    /** Says that an object will soon be read. */
    public static void prefetch(@Nullable Object object) {}
}
