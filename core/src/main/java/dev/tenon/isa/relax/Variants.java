package dev.tenon.isa.relax;

import dev.tenon.assembly.layout.Ladder;
import java.util.List;

/** The encodings of a growing instruction, each longer than the last. Instructions that differ only in their label share them. */
public final class Variants {
    private static final int FARTHEST = 1 << 30;

    private final List<Variant> all;

    /** The one for a label that is left to the linker. */
    final Variant linked;

    final Ladder.Rung rungs;

    public Variants(List<Variant> all) {
        this.all = all;
        int index = 0;
        while (index < all.size() - 1 && !all.get(index).isForLinker()) {
            index++;
        }
        linked = all.get(index);
        rungs = rungsFrom(0);
    }

    private Ladder.Rung rungsFrom(int index) {
        Variant variant = all.get(index);
        if (index == all.size() - 1) {
            return new Ladder.Rung(variant.code().length, 0, 0, null);
        }
        int lowest = reach(variant, -1);
        int highest = reach(variant, 1);
        // Some branches only go forwards, and not to the very next instruction.
        while (lowest < highest && lowest >= 0 && !variant.reaches(lowest)) {
            lowest++;
        }
        return new Ladder.Rung(variant.code().length, lowest, highest, rungsFrom(index + 1));
    }

    /** The farthest distance in one direction, found by halves. */
    private static int reach(Variant variant, int direction) {
        int reach = 0;
        for (int step = FARTHEST; step > 0; step /= 2) {
            if (variant.reaches((long) direction * (reach + step))) {
                reach += step;
            }
        }
        return direction * reach;
    }

    Variant shortest() {
        return all.get(0);
    }

    Variant ofSize(long size) {
        int index = 0;
        while (all.get(index).code().length != size) {
            index++;
        }
        return all.get(index);
    }
}
