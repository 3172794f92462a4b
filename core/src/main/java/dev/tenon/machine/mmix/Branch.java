package dev.tenon.machine.mmix;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Evaluator;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.fixup.Fixup;
import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.assembly.layout.Fragment;
import dev.tenon.assembly.layout.Relaxation;
import dev.tenon.assembly.layout.Tail;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.source.diagnostics.Problem;
import org.jspecify.annotations.Nullable;

/** The room after a GETA, a PUSHJ, a JMP or a branch, in which the linker puts its expansion if the label is too far. */
final class Branch extends Tail {
    /** What the expansion is like. */
    enum Kind {
        ADDRESS(13, 12),
        CONDITIONAL(17, 20),
        CALL(22, 16),
        JUMP(26, 16);

        final int relocation;
        final int room;

        Kind(int relocation, int room) {
            this.relocation = relocation;
            this.room = room;
        }

        static Kind of(long bits) {
            return switch ((int) (bits >>> 24) & 0xFE) {
                case 0xF0 -> JUMP;
                case 0xF2 -> CALL;
                case 0xF4 -> ADDRESS;
                default -> CONDITIONAL;
            };
        }
    }

    /** The calls of one section that may go through stubs, which the linker puts after its end. */
    static final class Calls {
        final Symbol end;
        private @Nullable Branch last;

        Calls(Symbol end) {
            this.end = end;
        }
    }

    private static final int SIZE = 4;
    private static final int STUB_SIZE = 20;
    private static final int CALL_THROUGH_STUB = 36;
    private static final byte[] NO_OPERATION = {(byte) 0xFD, 0, 0, 0};

    private final Kind kind;
    private final FieldFixup field;
    private final Symbol target;
    private final @Nullable Calls calls;
    private final @Nullable Branch previousCall;
    private final long position;
    private final boolean warns;
    private boolean isFar;

    /** How many stubs the calls up to this one need. */
    private int stubs;

    Branch(Kind kind, FieldFixup field, Symbol target, @Nullable Calls calls, long position, boolean warns) {
        this.kind = kind;
        this.field = field;
        this.target = target;
        this.calls = calls;
        this.position = position;
        this.warns = warns;
        previousCall = calls == null ? null : calls.last;
        if (calls != null) {
            calls.last = this;
        }
    }

    @Override
    protected long smallestSize() {
        return 0;
    }

    @Override
    protected int reservedSize() {
        return kind.room;
    }

    @Override
    protected long resize(Fragment fragment, Relaxation pass) {
        Evaluator evaluator = pass.evaluator();
        Symbol label = evaluator.evaluate(target) ? evaluator.base() : null;
        long offset = evaluator.offset();
        long start = fragment.tailAddress() - SIZE;
        isFar = label == null
                || !label.isLabelIn(fragment.section())
                || label.has(Symbol.WEAK)
                || !field.reaches((pass.cautiousAddress(label, fragment) + offset - start) & -SIZE);
        stubs = previousCall == null ? 0 : previousCall.stubs;
        if (!isFar || fragment.tailSize() > 0) {
            return fragment.tailSize();
        }
        if (calls != null
                && field.reaches(
                        (pass.cautiousAddress(calls.end, fragment) + (long) stubs * STUB_SIZE - start + SIZE - 1)
                                & -SIZE)) {
            stubs++;
            return 0;
        }
        return kind.room;
    }

    @Override
    protected void settle(Fragment fragment, Assembly assembly) {
        boolean isExpanded = fragment.tailSize() > 0;
        if (isExpanded && warns) {
            assembly.diagnostics()
                    .warningAt(
                            Problem.OUT_OF_RANGE,
                            position,
                            "the target may be too far, so this becomes several instructions\n-x allows that");
        }
        FixupKind fixup = isExpanded || isFar ? new Far(isExpanded ? kind.relocation : CALL_THROUGH_STUB) : new Near();
        boolean isSum =
                target.isNameless() && target.isFormula() && target.expression().isSymbol();
        Expression value = isSum ? target.expression() : Expression.of(target, 0);
        fragment.addLateFixup(
                new Fixup(fragment, fragment.length() - SIZE, fixup, value.symbol(), null, value.addend(), position));
    }

    @Override
    protected void write(Fragment fragment, byte[] content, int at) {
        repeat(NO_OPERATION, content, at, fragment.tailSize());
    }

    @Override
    protected long position() {
        return position;
    }

    /** A target that is left to the linker. Tenon's own makes no expansion, and so needs it to be in reach. */
    private class Far implements FixupKind {
        private final int relocation;

        Far(int relocation) {
            this.relocation = relocation;
        }

        @Override
        public boolean isRelative() {
            return true;
        }

        @Override
        public boolean needsRelocation(Symbol label) {
            return true;
        }

        @Override
        public boolean namesNumber(Symbol number) {
            return true;
        }

        @Override
        public boolean mayUseSection(Symbol label, boolean isDifference) {
            return true;
        }

        @Override
        public void resolve(FixupSite site) {
            field.resolve(site);
        }

        @Override
        public void relocate(FixupSite site) {
            site.relocate(relocation);
        }
    }

    /** A target in reach, whose distance is stored even if there is a relocation too. */
    private final class Near extends Far {
        Near() {
            super(field.rule().type());
        }

        @Override
        public boolean needsRelocation(Symbol label) {
            return field.needsRelocation(label);
        }

        @Override
        public void relocate(FixupSite site) {
            if (!site.isLinkedHere()) {
                field.store(site, site.value() - site.address());
            }
            super.relocate(site);
        }
    }
}
