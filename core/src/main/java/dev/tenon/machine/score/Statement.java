package dev.tenon.machine.score;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.layout.Fragment;
import dev.tenon.assembly.layout.Relaxation;
import dev.tenon.assembly.layout.Tail;
import dev.tenon.assembly.symbol.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * The code of one statement, after the padding that it needs. All code starts at an even address, and on SCORE7 a word
 * lies at a multiple of four. Subclasses choose between two ways to write it.
 */
class Statement extends Tail {
    private final boolean alignsWords;
    private final long position;

    /** Its size in the first estimate of addresses, by which GNU as judges the reach of branches. */
    private final int writtenSize;

    private int padding;

    /** How it is written under the addresses so far. */
    Code code;

    /** The next in its section, whatever data lies between them. */
    @Nullable
    Statement next;

    /** The fragment that it ends. */
    @Nullable
    Fragment fragment;

    Statement(Code code, boolean alignsWords, long position) {
        this(code, code.size(), alignsWords, position);
    }

    Statement(Code code, int writtenSize, boolean alignsWords, long position) {
        this.code = code;
        this.writtenSize = writtenSize;
        this.alignsWords = alignsWords;
        this.position = position;
    }

    /** Sets {@link #code}, for an even address. */
    void choose(long address, Relaxation pass) {}

    /** True if it is 16 bits long, or could be. */
    boolean mayBeShort(Relaxation pass) {
        return code.size() == Code.HALF;
    }

    final boolean isInOwnSection(Symbol label) {
        return label.isLabelIn(requireNonNull(fragment).section());
    }

    /** Whether a label is near. In an object, GNU as also measures one of another section, by its offset. */
    final boolean reaches(Expression target, int back, int ahead, boolean links, Relaxation pass) {
        Symbol label = target.symbol();
        if (!label.isLabel() || label.has(Symbol.GLOBAL) || (links && !isInOwnSection(label))) {
            return false;
        }
        long distance = pass.lastAddress(label)
                + target.addend()
                - requireNonNull(fragment).tailAddress();
        return distance >= -back && distance < ahead;
    }

    @Override
    protected long smallestSize() {
        return Code.HALF;
    }

    @Override
    protected long firstSize(Fragment fragment, Relaxation pass) {
        return writtenSize;
    }

    @Override
    protected boolean looksElsewhere() {
        return false;
    }

    @Override
    protected final long resize(Fragment fragment, Relaxation pass) {
        long start = fragment.tailLoadAddress();
        choose(start + (start & 1), pass);
        padding = (int) -start & (alignsWords && code.size() > Code.HALF ? Code.WORD - 1 : 1);
        return (long) padding + code.size();
    }

    @Override
    protected final void settle(Fragment fragment, Assembly assembly) {
        code.addFixups(fragment, fragment.length() + padding, position);
    }

    /** Zeros are {@code nop!}. */
    @Override
    protected final void write(Fragment fragment, byte[] content, int at) {
        code.write(content, at + padding);
    }

    @Override
    protected final long position() {
        return position;
    }
}
