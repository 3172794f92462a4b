package dev.tenon.machine.sh;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Evaluator;
import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.assembly.layout.Fragment;
import dev.tenon.assembly.layout.Relaxation;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.diagnostics.Problem;

/** A pt, pta or ptb. One that does not reach its label loads the distance into r25, for a ptrel. */
final class TargetExpansion extends Expansion {
    private static final int TEMPORARY = 25;
    private static final long PTREL = 0x6BF5_0000L | (TEMPORARY << PartFixup.SHIFT);
    private static final long HINT_AND_REGISTER = 0x3F0;

    /** The bit in which ptb differs from pta. */
    private static final long TO_COMPACT = 0x0400_0000L;

    /** The size with a distance of 32 bits, which is enough within a section. */
    private static final int FAR_SIZE = 3 * SIZE;

    private final boolean namesMode;
    private final boolean mayGrow;

    /** An instruction names a mode if it is pta or ptb. */
    TargetExpansion(Assembly assembly, long bits, Value value, boolean namesMode, boolean mayGrow) {
        super(assembly, bits, value);
        this.namesMode = namesMode;
        this.mayGrow = mayGrow;
    }

    /** The processor leaves out the second lowest bit, and the lowest is the mode. */
    private static boolean reaches(long distance) {
        return partsOf(distance >> 2) == 1 && (distance & 2) == 0;
    }

    @Override
    protected long resize(Fragment fragment, Relaxation pass) {
        return mayGrow ? Math.max(fragment.tailSize(), sizeNeeded(fragment, pass)) : SIZE;
    }

    private long sizeNeeded(Fragment fragment, Relaxation pass) {
        Evaluator evaluator = pass.evaluator();
        Symbol target = value.expression().added();
        Symbol label = target != null && evaluator.evaluate(target) ? evaluator.base() : null;
        if (label == null || !label.isLabelIn(fragment.section()) || part(0, true).needsRelocation(label)) {
            return (value.parts() + 1L) * SIZE;
        }
        long offset = evaluator.offset() + value.expression().addend();
        return reaches(pointerTo(label, fragment, pass) + offset - fragment.tailAddress()) ? SIZE : FAR_SIZE;
    }

    @Override
    protected void settle(Fragment fragment, Assembly unused) {
        int count = (int) fragment.tailSize() / SIZE - 1;
        if (count == 0) {
            addFixup(fragment, 0, new Near(), 0);
        }
        for (int i = 0; i < count; i++) {
            addFixup(fragment, i * SIZE, part(count - 1 - i, true), (long) (i - count) * SIZE);
        }
    }

    @Override
    protected void write(Fragment fragment, byte[] content, int at) {
        int last = (int) fragment.tailSize() - SIZE;
        for (int offset = 0; offset < last; offset += SIZE) {
            put(content, at + offset, (offset == 0 ? MOVI : SHORI) | (TEMPORARY << DESTINATION_SHIFT));
        }
        put(content, at + last, last == 0 ? bits : PTREL | (bits & HINT_AND_REGISTER));
    }

    /** The distance in the instruction itself. Its lowest bit chooses between pta and ptb. */
    private final class Near implements FixupKind {
        @Override
        public boolean isRelative() {
            return true;
        }

        @Override
        public boolean mayUseSection(Symbol target, boolean isDifference) {
            return true;
        }

        @Override
        public void resolve(FixupSite site) {
            long mode = (site.value() & 1) == 0 ? TO_COMPACT : 0;
            if (namesMode && mode != (bits & TO_COMPACT)) {
                String reason = mode == 0 ? " is SHmedia code, which needs pta" : " is no SHmedia code, and needs ptb";
                site.error(Problem.OPERANDS, site.describeTarget() + reason + "\npt chooses by itself");
            } else if (!reaches(site.value())) {
                site.error(
                        Problem.OUT_OF_RANGE,
                        "the distance to " + site.describeTarget() + " must be a multiple of 4, within 128 KB");
            }
            site.store(0, bits | mode | PartFixup.fieldOf(site.value() >> 2, 0), SIZE);
        }

        /** A one in the field tells the linker that it may not choose the mode. */
        @Override
        public void relocate(FixupSite site) {
            if (!value.table().isEmpty()) {
                site.error(Problem.RELOCATION, "with --no-expand, no relocation puts @PLT in this instruction");
            }
            site.store(0, bits | PartFixup.fieldOf(namesMode ? 1 : 0, 0), SIZE);
            site.relocate(assembly.conventions().relocations().numberOf("PT_16"));
        }
    }
}
