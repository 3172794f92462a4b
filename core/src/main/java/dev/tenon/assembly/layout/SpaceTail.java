package dev.tenon.assembly.layout;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Evaluator;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.diagnostics.Diagnostics;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Text;
import org.jspecify.annotations.Nullable;

/** A pattern that is repeated as often as a formula says, or one for each address up to the one that it names. */
public final class SpaceTail extends Tail {
    private final Symbol amount;
    private final boolean isAddress;
    private final byte[] pattern;
    private final long position;

    /** GNU as tells the linker of an address only if it is written with a number above 0. */
    private final boolean hasOffset;

    public SpaceTail(Symbol amount, boolean isAddress, byte[] pattern, long position) {
        this.amount = amount;
        this.isAddress = isAddress;
        this.pattern = pattern;
        this.position = position;
        hasOffset = amount.isFormula() ? amount.expression().addend() > 0 : amount.isAbsolute() && amount.value() > 0;
    }

    /** True for {@code .org}. */
    public boolean isAddress() {
        return isAddress;
    }

    @Override
    protected long smallestSize() {
        return 0;
    }

    @Override
    protected long resize(Fragment fragment, Relaxation pass) {
        Evaluator evaluator = pass.evaluator();
        return isUsable(fragment, evaluator) ? Math.max(0, wantedSize(fragment, evaluator)) : 0;
    }

    @Override
    protected void settle(Fragment fragment, Assembly assembly) {
        Evaluator evaluator = assembly.evaluator();
        Diagnostics diagnostics = assembly.diagnostics();
        if (!isUsable(fragment, evaluator)) {
            diagnostics.errorAt(
                    Problem.LAYOUT,
                    position,
                    isAddress
                            ? ".org needs a number, or an address in this section"
                            : "the amount of space must work out to a plain number");
        } else if (wantedSize(fragment, evaluator) >= 0) {
            return;
        } else if (isAddress) {
            diagnostics.errorAt(
                    Problem.LAYOUT,
                    position,
                    ".org cannot move backwards, from " + Text.hex(fragment.tailAddress() / pattern.length) + " to "
                            + Text.hex(evaluator.address()));
        } else {
            diagnostics.warningAt(Problem.LAYOUT, position, "the amount of space is negative, so none is made");
        }
    }

    @Override
    protected void write(Fragment fragment, byte[] content, int at) {
        repeat(pattern, content, at, fragment.tailSize);
    }

    @Override
    protected long position() {
        return position;
    }

    private boolean isUsable(Fragment fragment, Evaluator evaluator) {
        if (!evaluator.evaluate(amount)) {
            return false;
        }
        Symbol base = evaluator.base();
        return base == null || (isAddress && base.isLabelIn(fragment.section()));
    }

    private long wantedSize(Fragment fragment, Evaluator evaluator) {
        return evaluator.address() * pattern.length - (isAddress ? fragment.tailAddress() : 0);
    }

    @Override
    protected @Nullable Padding padding() {
        return isAddress && hasOffset ? new Padding(0, pattern[0]) : null;
    }
}
