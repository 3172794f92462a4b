package dev.tenon.format.aout;

import dev.tenon.target.Facts;

/** The two layouts of an a.out file. A description's {@code aout} line chooses one. */
enum Flavour {
    /** That of the first Unix: fields of 16 bits, and a word of relocation for each word of a section. */
    SHORT(2, 8, 1, 0x20),
    /** That of BSD: fields of 32 bits, and lists of relocations. */
    LONG(4, 12, 2, 1);

    /** The number at the start of a file that is neither paged nor shared. */
    static final int MAGIC = 0407;

    static final int HEADER_FIELDS = 8;
    static final int UNDEFINED = 0;
    static final int ABSOLUTE = 1;

    /** Data and bss follow. */
    static final int TEXT = 2;

    final int fieldSize;
    final int symbolSize;

    /** What the number of a symbol's segment is multiplied by in its type. */
    final int segmentStep;

    /** The bit of a symbol's type that makes it global. */
    final int external;

    Flavour(int fieldSize, int symbolSize, int segmentStep, int external) {
        this.fieldSize = fieldSize;
        this.symbolSize = symbolSize;
        this.segmentStep = segmentStep;
        this.external = external;
    }

    static Flavour of(Facts aout) {
        return aout.is("short") ? SHORT : LONG;
    }
}
