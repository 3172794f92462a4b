package dev.tenon.machine.ns32k;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Evaluator;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.fixup.Fixup;
import dev.tenon.assembly.layout.Fragment;
import dev.tenon.assembly.layout.Relaxation;
import dev.tenon.assembly.layout.Tail;
import dev.tenon.assembly.symbol.Symbol;

/** The distance from the start of an instruction to a label, in the shortest displacement that reaches. */
final class DistanceTail extends Tail {
    private final Symbol start;
    private final Symbol target;
    private final long addend;
    private final int relocation;
    private final long position;

    DistanceTail(Assembly assembly, Symbol start, Expression value, int relocation) {
        this.start = start;
        this.target = value.isSymbol() ? value.symbol() : assembly.symbolFor(value);
        this.addend = value.isSymbol() ? value.addend() : 0;
        this.relocation = relocation;
        this.position = assembly.position();
    }

    @Override
    protected long smallestSize() {
        return 1;
    }

    @Override
    protected int reservedSize() {
        return 4;
    }

    @Override
    protected long resize(Fragment fragment, Relaxation pass) {
        Evaluator evaluator = pass.evaluator();
        Symbol label = evaluator.evaluate(target) ? evaluator.base() : null;
        if (label == null || !label.isLabelIn(fragment.section()) || label.isLeftToLinker()) {
            return 4;
        }
        long distance = pass.cautiousAddress(label, fragment) + evaluator.offset() + addend - start.value();
        return Math.max(fragment.tailSize(), Displacements.sizeOf(distance));
    }

    @Override
    protected void settle(Fragment fragment, Assembly assembly) {
        OperandFixup kind = new OperandFixup((int) fragment.tailSize(), true, true, relocation);
        long fromStart = fragment.tailAddress() - start.value();
        fragment.addLateFixup(new Fixup(fragment, fragment.length(), kind, target, null, addend + fromStart, position));
    }

    /** Its fixup fills it in. */
    @Override
    protected void write(Fragment fragment, byte[] content, int at) {}
}
