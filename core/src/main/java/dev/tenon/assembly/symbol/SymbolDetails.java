package dev.tenon.assembly.symbol;

import dev.tenon.assembly.expression.Formula;
import org.jspecify.annotations.Nullable;

/** The parts of a symbol that most symbols lack. */
public final class SymbolDetails {
    /** A nameless symbol that holds the size. */
    private @Nullable Symbol size;

    /** The last size that was a number when it was given. Debugging information prefers it to a later formula. */
    private long constantSize;

    /** ELF's visibility: default, internal, hidden or protected, from 0. */
    private int visibility;

    /** The bits that share a byte with the visibility, which are a machine's own. */
    private int machineBits;

    private long commonAlignment;

    /** The section index of a common symbol of a machine's own kind; 0 for the usual kind. */
    private int commonIndex;

    private int numberIndex;

    /** The symbol that relocations name in this one's place. */
    private @Nullable Symbol standIn;

    @Nullable
    Formula formula;

    /** What a new definition of the symbol keeps, which does not include the size. */
    SymbolDetails copyAttributes() {
        SymbolDetails copy = new SymbolDetails();

        copy.visibility = visibility;
        copy.machineBits = machineBits;
        return copy;
    }

    public long commonAlignment() {
        return commonAlignment;
    }

    public void setCommonAlignment(long commonAlignment) {
        this.commonAlignment = commonAlignment;
    }

    public int commonIndex() {
        return commonIndex;
    }

    public void setCommonIndex(int commonIndex) {
        this.commonIndex = commonIndex;
    }

    /** The section index that marks a number of a special kind, such as a register's; or 0. */
    public int numberIndex() {
        return numberIndex;
    }

    public void setNumberIndex(int index) {
        numberIndex = index;
    }

    public long constantSize() {
        return constantSize;
    }

    public void setConstantSize(long constantSize) {
        this.constantSize = constantSize;
    }

    public void addMachineBits(int more) {
        machineBits |= more;
    }

    public int machineBits() {
        return machineBits;
    }

    public @Nullable Symbol size() {
        return size;
    }

    public void setSize(@Nullable Symbol size) {
        this.size = size;
    }

    public @Nullable Symbol standIn() {
        return standIn;
    }

    public void redirectTo(@Nullable Symbol standIn) {
        this.standIn = standIn;
    }

    public int visibility() {
        return visibility;
    }

    public void setVisibility(int visibility) {
        this.visibility = visibility;
    }
}
