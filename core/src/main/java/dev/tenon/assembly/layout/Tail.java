package dev.tenon.assembly.layout;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.text.Positions;
import org.jspecify.annotations.Nullable;

/** The end of a fragment: padding, a fill, or something whose size depends on addresses. */
public abstract class Tail {
    /**
     * What the source asked for, if the tail is padding.
     *
     * @param power the power of two that it aligns to; 0 if it pads up to an address
     */
    public record Padding(int power, int fill) {}

    /** Null for a tail that is no padding. */
    protected @Nullable Padding padding() {
        return null;
    }

    /** The size that layout starts from. */
    protected abstract long smallestSize();

    /** How much room the tail takes in the {@link BlockModel}. */
    protected int reservedSize() {
        return 1;
    }

    /** The most that the tail can come to, if it is part of an instruction. */
    protected int largestSize() {
        return reservedSize();
    }

    /** False if nothing outside its own section can change the size. */
    protected boolean looksElsewhere() {
        return true;
    }

    protected boolean hasFixedSize() {
        return false;
    }

    /** The power of two that this tail aligns to, or 0. */
    protected int alignmentPower() {
        return 0;
    }

    /** The size in the first estimate of addresses, in which later fragments have none yet. */
    protected long firstSize(Fragment fragment, Relaxation pass) {
        return smallestSize();
    }

    /** The size under the addresses of this pass. */
    protected abstract long resize(Fragment fragment, Relaxation pass);

    /** What may still make the tail grow, if that is all that can change it and a pass guesses addresses cautiously. It is made anew. */
    protected @Nullable Span span(Fragment fragment) {
        return null;
    }

    /** The sizes that the tail chooses between, if only the distance to a label of its own section decides. It is made anew. */
    protected @Nullable Ladder ladder(Fragment fragment) {
        return null;
    }

    /** True if nothing can change the size any more. */
    protected boolean isSettled(Fragment fragment) {
        return false;
    }

    /** The label whose distance alone decides this tail's size, if it can only grow with it. */
    protected @Nullable Symbol spanTarget() {
        return null;
    }

    /** The size if {@link #spanTarget} were that far from the tail's start. */
    protected long sizeForSpan(Fragment fragment, long distance) {
        return fragment.tailSize;
    }

    /** Called once all addresses are final, and before any bytes are written. */
    protected void settle(Fragment fragment, Assembly assembly) {}

    /** Writes {@link Fragment#tailSize} bytes over zeros. */
    protected abstract void write(Fragment fragment, byte[] content, int at);

    /** The statement to blame if the tail makes the section too large. */
    protected long position() {
        return Positions.NONE;
    }

    protected static void repeat(byte[] pattern, byte[] content, int at, long size) {
        if (pattern.length == 1 && pattern[0] == 0) {
            return;
        }
        int done = (int) Math.min(size, pattern.length);
        System.arraycopy(pattern, 0, content, at, done);
        while (done < size) {
            int count = (int) Math.min(done, size - done);
            System.arraycopy(content, at, content, at + done, count);
            done += count;
        }
    }
}
