package dev.tenon.machine.m68hc11;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Evaluator;
import dev.tenon.assembly.fixup.Fixup;
import dev.tenon.assembly.layout.Fragment;
import dev.tenon.assembly.layout.Relaxation;
import dev.tenon.assembly.layout.Tail;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Bytes;

/** A postbyte with an offset of 5, 9 or 16 bits, whichever holds it. From pc, a label stands for its distance. */
final class IndexOffset extends Tail {
    static final int LONGEST = 3;

    private final int register;
    private final Symbol value;

    /** For the offset of 16 bits, where only the linker knows it. */
    private final FieldFixup fixup;

    private final long position;
    private boolean isKnown;
    private long offset;

    IndexOffset(int register, Symbol value, FieldFixup fixup, long position) {
        this.register = register;
        this.value = value;
        this.fixup = fixup;
        this.position = position;
    }

    @Override
    protected long smallestSize() {
        return 1;
    }

    @Override
    protected int reservedSize() {
        return LONGEST;
    }

    /** The relocation comes before those of the branches that grow during layout. */
    @Override
    protected long firstSize(Fragment fragment, Relaxation pass) {
        resize(fragment, pass);
        if (isKnown) {
            return smallestSize();
        }
        fragment.addLateFixup(new Fixup(fragment, fragment.length() + 1, fixup, value, null, 0, position));
        return LONGEST;
    }

    @Override
    protected long resize(Fragment fragment, Relaxation pass) {
        Evaluator evaluator = pass.evaluator();
        isKnown = evaluator.evaluate(value);
        Symbol label = evaluator.base();
        offset = evaluator.offset();
        if (label != null) {
            isKnown &= fixup.isRelative() && label.isLabelIn(fragment.section()) && !label.has(Symbol.WEAK);
            long end = fragment.tailAddress() + fragment.tailSize();
            offset += isKnown ? pass.cautiousAddress(label, fragment) - end : 0;
        }
        // From pc, GNU as gives the lowest offset of 9 bits only to a label.
        if (!isKnown || offset < (fixup.isRelative() && label == null ? -255 : -256) || offset > 255) {
            return LONGEST;
        }
        return Math.max(fragment.tailSize(), offset < -16 || offset > 15 ? 2 : 1);
    }

    @Override
    protected void settle(Fragment fragment, Assembly assembly) {
        if (isKnown && Math.abs(offset) > 0xFFFF) {
            assembly.diagnostics()
                    .errorAt(Problem.OUT_OF_RANGE, position, "the offset works out to " + offset + ", beyond 16 bits");
        }
    }

    @Override
    protected void write(Fragment fragment, byte[] content, int at) {
        int size = (int) fragment.tailSize();
        long bits =
                switch (size) {
                    case 1 -> register << 6 | (offset & 0x1F);
                    case 2 -> 0xE000 | register << 11 | (offset & 0x1FF);
                    default -> 0xE2_0000 | register << 19 | (isKnown ? offset & 0xFFFF : 0);
                };
        Bytes.put(content, at, bits, size, true);
    }

    @Override
    protected long position() {
        return position;
    }
}
