package dev.tenon.isa.relax;

import dev.tenon.assembly.symbol.Symbol;

/** How GNU as lets a machine's instructions grow. A description names it in {@code growth}. */
public enum Growth {
    /** Each pass chooses afresh, so an instruction may shrink again. */
    FREE,
    /** An instruction starts short and never shrinks. */
    STEADY,
    /** The same, with a warning for each that has grown. */
    WARNED,
    /** The same, but only for one that has taken its longest form. */
    WARNED_LONGEST,
    /** As {@link #STEADY}, but a weak label is out of reach. */
    STRONG,
    /** The same, and the relocations for labels that are not in the section come before those of the other tails. */
    EARLY,
    /** As {@link #STEADY}, but a weak or a global label is out of reach. */
    LOCAL;

    /** The flags of a label that the linker may replace, so that its distance is not known here. */
    int replaceable() {
        return switch (this) {
            case FREE, STRONG, EARLY -> Symbol.WEAK;
            case LOCAL -> Symbol.WEAK | Symbol.GLOBAL;
            default -> 0;
        };
    }

    public static Growth named(String name) {
        return switch (name) {
            case "steady" -> STEADY;
            case "warned" -> WARNED;
            case "warned-longest" -> WARNED_LONGEST;
            case "strong" -> STRONG;
            case "early" -> EARLY;
            case "local" -> LOCAL;
            default -> FREE;
        };
    }
}
