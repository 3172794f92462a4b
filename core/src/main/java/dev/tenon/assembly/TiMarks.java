package dev.tenon.assembly;

/** What the directives of TI's language say of sections and symbols, for TI's COFF to write. */
public final class TiMarks {
    /** The flag of a section that must not cross the end of a page. */
    public static final long BLOCKED = 0x10000000;

    /** The flag of a section that is linked only if something refers to it. */
    public static final long CONDITIONAL = 0x20000000;

    /** Among a symbol's machine bits: it counts as a label, even outside the text. */
    public static final int LABEL = 1;

    /** It stands for the address that its place is loaded at, and not the one that it runs at. */
    public static final int LOAD_ADDRESS = 2;

    /** It has been given its value by {@code .set}. */
    public static final int EQUATE = 4;

    /** It has been named by {@code .globl}, which, unlike {@code .global}, lists it after the local symbols. */
    public static final int LISTED_LATE = 8;

    private TiMarks() {}
}
