package dev.tenon.machine.vax;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Evaluator;
import dev.tenon.assembly.fixup.Fixup;
import dev.tenon.assembly.layout.Fragment;
import dev.tenon.assembly.layout.Relaxation;
import dev.tenon.assembly.layout.Tail;
import dev.tenon.assembly.symbol.Symbol;
import org.jspecify.annotations.Nullable;

/** A displacement from the program counter, of the least size that reaches its label. */
final class ReachTail extends Tail {
    /** The label of the instruction's opcode, and how an operand is used. Its size is 0 unless the source states one. */
    record Use(Symbol opcode, boolean isDeferred, boolean isCall, int size) {}

    private final Specifiers specifiers;
    private final Reach reach;
    private final Use use;
    private final Symbol target;
    private final long addend;
    private final long position;
    private int size;
    private boolean isEstimated;

    /** Null if the distance is left to the linker, or has a stated size. */
    private @Nullable Symbol label;

    private long offset;

    ReachTail(Specifiers specifiers, Reach reach, Use use, Symbol target, long addend, long position) {
        this.specifiers = specifiers;
        this.reach = reach;
        this.use = use;
        this.target = target;
        this.addend = addend;
        this.position = position;
        size = use.size > 0 ? use.size : reach.leastSize();
    }

    private byte[] lead() {
        int deferred = use.isDeferred ? Specifier.DEFERRED : 0;
        return reach.lead(size, (byte) (Specifier.displacementMode(size) + deferred + Specifier.PC));
    }

    @Override
    protected long smallestSize() {
        return lead().length + (long) size;
    }

    @Override
    protected int reservedSize() {
        return reach.lead(4, (byte) 0).length + 4;
    }

    /** GNU as makes the relocations of what is far before those of what is near. */
    @Override
    protected long firstSize(Fragment fragment, Relaxation pass) {
        if (!isEstimated && use.size == 0) {
            isEstimated = true;
            Evaluator evaluator = pass.evaluator();
            Symbol base = evaluator.evaluate(target) ? evaluator.base() : null;
            offset = addend + evaluator.offset();
            boolean mayBeReplaced = reach == Reach.OPERAND && target.has(Symbol.GLOBAL | Symbol.WEAK);
            label = base != null && base.isLabelIn(fragment.section()) && !mayBeReplaced ? base : null;
            if (label == null) {
                size = 4;
                addFixup(fragment);
            }
        }
        return smallestSize();
    }

    @Override
    protected long resize(Fragment fragment, Relaxation pass) {
        if (label != null) {
            long distance = pass.cautiousAddress(label, fragment) + offset - fragment.tailAddress();
            while (Specifiers.sizeOf(distance - smallestSize()) > size) {
                size *= 2;
            }
        }
        return smallestSize();
    }

    @Override
    protected void settle(Fragment fragment, Assembly assembly) {
        if (label != null || use.size > 0) {
            addFixup(fragment);
        }
    }

    private void addFixup(Fragment fragment) {
        boolean mayUseTable = label == null && use.size == 0 && reach == Reach.OPERAND && !use.isDeferred;
        Displacement kind =
                mayUseTable ? specifiers.farDisplacement(target, use.isCall) : specifiers.displacement(size);
        fragment.addLateFixup(
                new Fixup(fragment, fragment.length() + lead().length, kind, target, null, addend, position));
    }

    @Override
    protected void write(Fragment fragment, byte[] content, int at) {
        System.arraycopy(lead(), 0, content, at, lead().length);
        int opcode = (int) use.opcode.value();
        content[opcode] = reach.opcode(content[opcode], size);
    }
}
