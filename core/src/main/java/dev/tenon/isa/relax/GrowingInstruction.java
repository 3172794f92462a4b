package dev.tenon.isa.relax;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.fixup.Fixup;
import dev.tenon.assembly.layout.Fragment;
import dev.tenon.assembly.layout.Ladder;
import dev.tenon.assembly.layout.Relaxation;
import dev.tenon.assembly.layout.Tail;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Memory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An instruction that takes the first of its variants that reaches its label; or the last, if only the linker knows how far that is. */
public final class GrowingInstruction extends Tail {
    private final Variants variants;
    private final Growth growth;
    private final @Nullable Symbol target;
    private final long addend;
    private final long position;
    private boolean hasFixups;

    /** Without a target, the addend is an address. */
    public GrowingInstruction(Variants variants, Growth growth, @Nullable Symbol target, long addend, long position) {
        this.variants = variants;
        this.growth = growth;
        this.target = target;
        this.addend = addend;
        this.position = position;
    }

    @Override
    protected long smallestSize() {
        return variants.shortest().code().length;
    }

    @Override
    protected int reservedSize() {
        return 8;
    }

    @Override
    protected boolean looksElsewhere() {
        return target != null && target.isFormula();
    }

    /** GNU as has given no address to the fragments that follow, so it takes a later label to be near the section's start. */
    @Override
    protected long firstSize(Fragment fragment, Relaxation pass) {
        if (growth == Growth.EARLY && target != null && !target.isFormula() && !isNear(target, fragment)) {
            addFixups(fragment, variants.linked);
            return variants.linked.code().length;
        }
        return growth == Growth.FREE ? resize(fragment, pass) : smallestSize();
    }

    @Override
    protected long resize(Fragment fragment, Relaxation pass) {
        Symbol label = target;
        long offset = addend;
        if (label != null && label.isFormula() && pass.evaluator().evaluate(label)) {
            label = pass.evaluator().base();
            offset += pass.evaluator().offset();
        }
        if (label == null || !isNear(label, fragment)) {
            return variants.linked.code().length;
        }
        if (growth == Growth.FREE) {
            return variants.rungs.sizeFor(pass.lastAddress(label) + offset - fragment.tailAddress());
        }
        long distance = pass.cautiousAddress(label, fragment) + offset - fragment.tailAddress();
        return Math.max(fragment.tailSize(), variants.rungs.sizeFor(distance));
    }

    private boolean isNear(Symbol label, Fragment fragment) {
        boolean mayBeReplaced = target != null && target.has(growth.replaceable());
        return !mayBeReplaced && label.isLabelIn(fragment.section());
    }

    @Override
    protected @Nullable Ladder ladder(Fragment fragment) {
        return growth == Growth.FREE && target != null && isNear(target, fragment)
                ? new Ladder(target, addend, variants.rungs)
                : null;
    }

    @Override
    protected boolean isSettled(Fragment fragment) {
        boolean isFar = target == null || (!target.isFormula() && !isNear(target, fragment));
        return isFar && fragment.tailSize() == variants.linked.code().length;
    }

    @Override
    protected void settle(Fragment fragment, Assembly assembly) {
        boolean isLongest = fragment.tailSize() == variants.linked.code().length;
        boolean warns = growth == Growth.WARNED || (growth == Growth.WARNED_LONGEST && isLongest);
        if (warns && fragment.tailSize() > smallestSize()) {
            assembly.diagnostics()
                    .warningAt(
                            Problem.OUT_OF_RANGE,
                            position,
                            "the label is too far, so this becomes several instructions");
        }
        addFixups(fragment, variants.ofSize(fragment.tailSize()));
    }

    private void addFixups(Fragment fragment, Variant variant) {
        if (hasFixups) {
            return;
        }
        hasFixups = true;
        List<Variant.Patch> patches = variant.patches();
        for (int i = 0; i < patches.size(); i++) {
            Variant.Patch patch = patches.get(i);
            int offset = fragment.length() + patch.offset() + patch.fixup().offset();
            long biased = addend + patch.fixup().bias();
            fragment.addLateFixup(new Fixup(fragment, offset, patch.fixup(), target, null, biased, position));
        }
    }

    @Override
    protected void write(Fragment fragment, byte[] content, int at) {
        byte[] code = variants.ofSize(fragment.tailSize()).code();
        Memory.copy(code, 0, content, at, code.length);
    }

    @Override
    protected long position() {
        return position;
    }
}
