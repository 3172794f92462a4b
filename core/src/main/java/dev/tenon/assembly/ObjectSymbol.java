package dev.tenon.assembly;

/** A symbol as it goes into the object file. */
public final class ObjectSymbol {
    public final Symbol symbol;
    public final byte[] name;
    public long value;
    public final long size;

    public ObjectSymbol(Symbol symbol, byte[] name, long value, long size) {
        this.symbol = symbol;
        this.name = name;
        this.value = value;
        this.size = size;
    }

    public boolean isLocal() {
        return !symbol.has(Symbol.GLOBAL | Symbol.WEAK | Symbol.UNIQUE) && !symbol.isUndefined() && !symbol.isCommon();
    }
}
