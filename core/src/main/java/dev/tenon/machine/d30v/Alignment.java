package dev.tenon.machine.d30v;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.layout.AlignTail;
import dev.tenon.assembly.layout.Fragment;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.section.SectionFlags;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.machine.common.NopPadding;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** D30V aligns data and instructions unasked. An instruction takes the labels just before it along. */
final class Alignment {
    private static final int WORD_POWER = 3;
    private static final byte[] NOP = {0, (byte) 0xF0, 0, 0};

    private final Assembly assembly;
    private final List<Symbol> labels = new ArrayList<>();

    /** What follows the last padding, and the power of two that its start is a multiple of. */
    private @Nullable Fragment padded;

    private int paddedPower;

    Alignment(Assembly assembly) {
        this.assembly = assembly;
    }

    AlignTail nops(int power, long mostPadding) {
        return new NopPadding(power, mostPadding, new NopPadding.Filler(NOP, 1), assembly.position());
    }

    void labelDefined(Symbol label) {
        if (!labels.isEmpty() && !assembly.emitter().isAt(labels.get(0))) {
            labels.clear();
        }
        labels.add(label);
    }

    void beforeData(int power) {
        if (assembly.currentSection().has(SectionFlags.ALLOC) && !isAligned(power)) {
            assembly.emitter().alignWithZeros(power);
            notePadding(power);
        }
    }

    void beforeInstruction() {
        if (!isAligned(WORD_POWER)) {
            labels.removeIf(label -> !assembly.emitter().isAt(label));
            assembly.sections().current().addTail(nops(WORD_POWER, 0));
            notePadding(WORD_POWER);
            labels.forEach(assembly.emitter()::place);
        }
        labels.clear();
    }

    private void notePadding(int power) {
        padded = assembly.sections().current().last();
        paddedPower = power;
    }

    /** Also has the section itself aligned. */
    private boolean isAligned(int power) {
        Subsection here = assembly.sections().current();
        here.section().requireAlignment(power);
        boolean startsAligned = here.first() == here.last() || (here.last() == padded && power <= paddedPower);
        return power == 0 || (startsAligned && here.offsetInFragment() % (1 << power) == 0);
    }
}
