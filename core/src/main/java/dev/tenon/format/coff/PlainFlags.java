package dev.tenon.format.coff;

import dev.tenon.assembly.section.Section;

/** The flags of a section in plain COFF. Those for code, data and zeros are the ones that PE/COFF has too. */
final class PlainFlags {
    static final int LARGEST_POWER = 15;

    private static final int DUMMY = 1;
    private static final int NOT_LOADED = 2;
    private static final int INFORMATION = 0x200;
    private static final int ALIGNMENT_SHIFT = 8;

    private PlainFlags() {}

    /** What the source has stated is in the terms of {@link Characteristics}. */
    static int of(Section section, int stated) {
        int alignment = section.alignmentPower() << ALIGNMENT_SHIFT;
        if (Characteristics.isDebugging(section.name())) {
            return DUMMY | alignment;
        }
        int kind = Integer.lowestOneBit(
                stated & (Characteristics.CODE | Characteristics.INITIALISED | Characteristics.UNINITIALISED));
        if ((stated & Characteristics.REMOVED) != 0) {
            return kind | NOT_LOADED | alignment;
        }
        return (kind == 0 ? Characteristics.INITIALISED : kind) | alignment;
    }

    /** Where the alignment is left out, one of its bits marks debugging information. */
    static int withoutAlignment(int flags) {
        return (flags & DUMMY) != 0 ? INFORMATION : flags & ~(LARGEST_POWER << ALIGNMENT_SHIFT);
    }

    /** The same flags in the terms of {@link Characteristics}. */
    static int asCharacteristics(int flags) {
        int kind = flags & (Characteristics.CODE | Characteristics.INITIALISED | Characteristics.UNINITIALISED);
        return kind
                | ((flags & (DUMMY | NOT_LOADED)) != 0 ? Characteristics.REMOVED : 0)
                | ((flags & Characteristics.CODE) == 0 ? Characteristics.WRITE : 0)
                | (Math.min(flags >>> ALIGNMENT_SHIFT & 0xF, LARGEST_POWER - 1) + 1) << Characteristics.ALIGNMENT_SHIFT;
    }
}
