package dev.tenon.machine.arm;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** The form that a statement's operands suit, and what they encode to. */
final class Match {
    /** The {@link Mode#era} in which this was found. */
    int era;

    boolean inItBlock;

    @Nullable
    Mnemonic mnemonic;

    int index;
    long bits;
    int traits;

    /** True if a 16-bit form was passed over only for the size of its number. */
    boolean outgrewNarrow;

    Mnemonic mnemonic() {
        return requireNonNull(mnemonic);
    }

    void copyTo(Match other) {
        other.era = era;
        other.inItBlock = inItBlock;
        other.mnemonic = mnemonic;
        other.index = index;
        other.bits = bits;
        other.traits = traits;
        other.outgrewNarrow = outgrewNarrow;
    }

    boolean isSameAs(Match other) {
        return mnemonic == other.mnemonic
                && index == other.index
                && bits == other.bits
                && era == other.era
                && inItBlock == other.inItBlock;
    }
}
