package dev.tenon.nativeas;

import org.jspecify.annotations.Nullable;
import org.teavm.interop.Address;
import org.teavm.interop.Import;

/** Takes the place of {@code dev.tenon.source.text.Memory}; its methods are described there. */
public final class NativeMemory {
    private NativeMemory() {}

    public static long longAt(byte[] bytes, int at) {
        return load(bytes, at);
    }

    public static void putLong(byte[] bytes, int at, long value) {
        store(bytes, at, value);
    }

    @Import(name = "tenon_lowest_bit")
    public static native int lowestBit(long word);

    public static void copy(byte[] from, int start, byte[] to, int at, int count) {
        move(from, start, to, at, count);
    }

    public static boolean narrow(String text, byte[] bytes) {
        return toBytes(text, bytes);
    }

    public static @Nullable String widen(byte[] bytes, int start, int count) {
        return (String) toText(bytes, start, count);
    }

    @Import(name = "tenon_expect_source")
    public static native void expectSource(int size);

    @Import(name = "tenon_expect_end")
    public static native void expectEnd();

    public static void discard(Object array) {
        release(Address.ofObject(array));
    }

    public static void setAside(byte[] bytes) {
        unload(bytes);
    }

    // Arrays and strings are passed as objects, since TeaVM would turn them into C's own.
    @Import(name = "tenon_narrow")
    private static native boolean toBytes(Object text, Object bytes);

    @Import(name = "tenon_widen")
    private static native @Nullable Object toText(Object bytes, int start, int count);

    @Import(name = "tenon_load")
    private static native long load(Object bytes, int at);

    @Import(name = "tenon_store")
    private static native void store(Object bytes, int at, long value);

    @Import(name = "tenon_move")
    private static native void move(Object from, int start, Object to, int at, int count);

    @Import(name = "tenon_discard")
    private static native void release(Address array);

    @Import(name = "tenon_set_aside")
    private static native void unload(Object bytes);

    @Import(name = "__builtin_prefetch")
    public static native void prefetch(@Nullable Object object);
}
