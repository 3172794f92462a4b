package dev.tenon.source;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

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
public static int lowestBit(long word) { return Long.numberOfTrailingZeros(word); }

public static void copy(byte[] from, int start, byte[] to, int at, int count) {
        System.arraycopy(from, start, to, at, count);
    }

    /** Promises that an array will never be looked at again. Only a build without a collector needs to know. */
    public static void discard(Object array) {}

    /** Says that an input file's bytes will seldom be needed from now on. */
    public static void setAside(byte[] bytes) {}
}
