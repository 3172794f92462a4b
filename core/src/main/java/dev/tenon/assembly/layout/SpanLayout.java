package dev.tenon.assembly.layout;

import dev.tenon.source.text.Memory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The passes of {@link Relaxation} for a section that has only alignment, {@link Span}s and {@link Ladder}s, on arrays of numbers. A large
 * program takes a hundred passes, which would otherwise each go through all its fragments, tails and labels in memory.
 */
final class SpanLayout {
    private static final int NO_TARGET = -1;
    private static final int LARGEST_ADDEND = 1 << 28;

    private final Fragment[] fragments;

    /** For each fragment: where its tail starts, and the tail's size. */
    private final int[] starts;

    private final int[] sizes;

    /** How many alignments come before each fragment. */
    private final int[] regions;

    /** The fragment of a span's label while the tail may still grow, and how far the label may be. */
    private final int[] targets;

    private final int[] lowest;
    private final int[] highest;

    /** A span's long size, or the widest gap that an alignment fills. */
    private final int[] largest;

    /** The low bits that an alignment clears, or for a span, how far its label lies before the tail of its fragment. */
    private final int[] details;

    private final Ladder.@Nullable Rung[] ladders;

    SpanLayout(Fragment[] fragments) {
        this.fragments = fragments;
        starts = new int[fragments.length];
        sizes = new int[starts.length];
        regions = new int[starts.length + 1];
        targets = new int[starts.length];
        lowest = new int[starts.length];
        highest = new int[starts.length];
        largest = new int[starts.length];
        details = new int[starts.length];
        ladders = new Ladder.Rung[starts.length];
    }

    /** False if the section has some other kind of tail. It must be small enough for addresses to fit in an int. */
    boolean load() {
        for (int i = 0; i < fragments.length; i++) {
            fragments[i].pass = -i;
        }
        for (int i = 0; i < fragments.length; i++) {
            Fragment fragment = fragments[i];
            Tail tail = fragment.tail;
            Span span = tail == null ? null : tail.span(fragment);
            Ladder ladder = tail == null ? null : tail.ladder(fragment);
            starts[i] = (int) fragment.tailAddress();
            sizes[i] = (int) fragment.tailSize;
            targets[i] = NO_TARGET;
            regions[i + 1] = regions[i];
            if (span != null) {
                Fragment target = span.label().fragment();
                targets[i] = -target.pass;
                details[i] = (int) (target.tailAddress() - span.label().value());
                lowest[i] = (int) span.lowest();
                highest[i] = (int) span.highest();
                largest[i] = span.longSize();
                Memory.discard(span);
            } else if (ladder != null && Math.abs(ladder.addend()) < LARGEST_ADDEND) {
                Fragment target = ladder.label().fragment();
                targets[i] = -target.pass;
                details[i] = (int) (target.tailAddress() - ladder.label().value() - ladder.addend());
                ladders[i] = ladder.first();
                Memory.discard(ladder);
            } else if (tail instanceof AlignTail alignment) {
                details[i] = (1 << alignment.alignmentPower()) - 1;
                largest[i] = (int) Math.min(Integer.MAX_VALUE, alignment.widestGap());
                regions[i + 1] += alignment.alignmentPower() > 0 ? 1 : 0;
            } else if (tail != null && !tail.hasFixedSize() && !tail.isSettled(fragment)) {
                return false;
            }
        }
        return true;
    }

    /** Makes at most that many passes, gives the fragments their addresses, and tells whether these are final. It can be called once. */
    boolean run(int mostPasses) {
        boolean changed = true;
        for (int pass = 0; changed && pass < mostPasses; pass++) {
            changed = pass();
        }
        for (int i = 0; i < fragments.length; i++) {
            fragments[i].address = (long) starts[i] - fragments[i].length;
            fragments[i].tailSize = sizes[i];
        }
        List.of(starts, sizes, regions, targets, lowest, highest, largest, details, ladders)
                .forEach(Memory::discard);
        return !changed;
    }

    private boolean pass() {
        boolean changed = false;
        int stretch = 0;
        for (int i = 0; i < starts.length; i++) {
            int start = starts[i] + stretch;
            starts[i] = start;
            int size = sizes[i];
            Ladder.Rung ladder = ladders[i];
            if (ladder != null) {
                size = ladder.sizeFor((long) starts[targets[i]] - details[i] - start);
            } else if (targets[i] != NO_TARGET) {
                int distance = distance(i, stretch);
                if (distance < lowest[i] || distance > highest[i]) {
                    size = largest[i];
                    targets[i] = NO_TARGET;
                }
            } else if (regions[i + 1] != regions[i]) {
                int gap = -start & details[i];
                size = gap > largest[i] ? 0 : gap;
            }
            changed |= size != sizes[i];
            stretch += size - sizes[i];
            sizes[i] = size;
        }
        return changed;
    }

    /** As {@link Relaxation#cautiousAddress} has it. */
    private int distance(int index, int stretch) {
        int target = targets[index];
        int distance = starts[target] - details[index] - starts[index];
        if (target <= index || stretch == 0) {
            return distance;
        }
        return stretch < 0 || regions[target] == regions[index]
                ? distance + stretch
                : distance < 0 ? sizes[index] : distance;
    }
}
