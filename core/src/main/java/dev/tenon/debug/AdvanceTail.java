package dev.tenon.debug;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Distances;
import dev.tenon.assembly.expression.Evaluator;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.expression.Operator;
import dev.tenon.assembly.fixup.Fixup;
import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.layout.Fragment;
import dev.tenon.assembly.layout.Relaxation;
import dev.tenon.assembly.layout.Tail;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Positions;

/** The call-frame instruction that moves on to a later address, in the shortest form that reaches. */
abstract class AdvanceTail extends Tail {
    private static final int INLINE = 0x40;
    private static final int ONE_BYTE = 2;

    /** From one label to another. */
    private static final class Between extends AdvanceTail {
        private final FrameStep.Advance advance;
        private final int unit;

        Between(Assembly assembly, FrameStep.Advance advance) {
            super(assembly.target().bigEndian());
            this.advance = advance;
            unit = assembly.conventions().frames().instructionUnit();
        }

        @Override
        protected void settle(Fragment fragment, Assembly assembly) {
            if (!advance.inOneFragment()) {
                leaveToLinker(fragment, assembly, advance.from(), advance.to());
            }
        }

        @Override
        long steps() {
            return (advance.to().value() - advance.from().value()) / unit;
        }
    }

    /** By as many steps as the source says. */
    static final class Given extends AdvanceTail {
        private final Evaluator evaluator;
        private final Symbol steps;

        Given(Assembly assembly, Symbol steps) {
            super(assembly.target().bigEndian());
            this.evaluator = assembly.evaluator();
            this.steps = steps;
        }

        @Override
        long steps() {
            return evaluator.addressOf(steps);
        }

        @Override
        protected void settle(Fragment fragment, Assembly assembly) {
            Expression distance = steps.isFormula() ? steps.expression() : Expression.constant(0);
            if (distance.operator() == Operator.SUBTRACT) {
                leaveToLinker(fragment, assembly, requireNonNull(distance.right()), distance.symbol());
            }
        }

        @Override
        protected long resize(Fragment fragment, Relaxation pass) {
            return Math.max(steps.isAbsolute() ? 1 : 0, super.resize(fragment, pass));
        }
    }

    private final boolean bigEndian;

    private AdvanceTail(boolean bigEndian) {
        this.bigEndian = bigEndian;
    }

    abstract long steps();

    /** Adds the instruction to the current section: at once if it is one byte whatever the layout, as most are. */
    static void add(Assembly assembly, FrameStep.Advance advance) {
        Symbol from = advance.from();
        Symbol to = advance.to();
        long steps =
                (to.value() - from.value()) / assembly.conventions().frames().instructionUnit();
        boolean isKnown = advance.inOneFragment() && from.isLabel() && to.isLabel() && from.fragment() == to.fragment();
        if (isKnown && sizeFor(steps) == 1) {
            assembly.emitter().bytes().add(INLINE + (int) steps);
        } else {
            assembly.sections().current().addTail(new Between(assembly, advance));
        }
    }

    /** Where the linker may change the distance, the machine has relocations for the operand. */
    static void leaveToLinker(Fragment fragment, Assembly assembly, Symbol from, Symbol to) {
        int operandSize = (int) fragment.tailSize() - 1;
        FixupKind kind = operandSize < 0 || assembly.distances().isFixed(from, to, Distances.Stage.OBJECT)
                ? null
                : assembly.machine().differenceFixup("advance" + operandSize);
        if (kind != null) {
            fragment.addLateFixup(new Fixup(
                    fragment, fragment.length() + Math.min(1, operandSize), kind, to, from, 0, Positions.NONE));
        }
    }

    @Override
    protected long smallestSize() {
        return 0;
    }

    @Override
    protected long resize(Fragment fragment, Relaxation pass) {
        return sizeFor(steps());
    }

    private static long sizeFor(long steps) {
        if (steps >= 0 && steps < INLINE) {
            return steps == 0 ? 0 : 1;
        }
        return 1L + (steps >>> 8 == 0 ? 1 : steps >>> 16 == 0 ? 2 : 4);
    }

    @Override
    protected void write(Fragment fragment, byte[] content, int at) {
        int operandSize = (int) fragment.tailSize() - 1;
        content[at] =
                (byte) (operandSize == 0 ? INLINE + steps() : ONE_BYTE + Integer.numberOfTrailingZeros(operandSize));
        Bytes.put(content, at + 1, steps(), operandSize, bigEndian);
    }
}
