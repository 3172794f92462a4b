package dev.tenon.assembly;

import org.jspecify.annotations.Nullable;

/** The parts of a symbol that most symbols lack. */
public final class SymbolDetails {
    /** A nameless symbol that holds the size. */
    public @Nullable Symbol size;

    /** ELF's visibility: default, internal, hidden or protected, from 0. */
    public int visibility;

    public long commonAlignment;

    @Nullable
    Formula formula;

    SymbolDetails copyAttributes() {
        SymbolDetails copy = new SymbolDetails();
        copy.size = size;
        copy.visibility = visibility;
        return copy;
    }
}
