package dev.tenon.assembly;

/** What a symbol stands for. The values are ELF's. */
public final class SymbolType {
    public static final int NONE = 0;
    public static final int OBJECT = 1;
    public static final int FUNCTION = 2;
    public static final int SECTION = 3;
    public static final int FILE = 4;
    public static final int COMMON = 5;
    public static final int THREAD_LOCAL = 6;
    public static final int INDIRECT_FUNCTION = 10;

    private SymbolType() {}
}
