package dev.tenon.machine.x86;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Evaluator;
import dev.tenon.assembly.fixup.Fixup;
import dev.tenon.assembly.layout.Fragment;
import dev.tenon.assembly.layout.Relaxation;
import dev.tenon.assembly.layout.Span;
import dev.tenon.assembly.layout.Tail;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.assembly.symbol.SymbolType;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Bytes;
import org.jspecify.annotations.Nullable;

/** What follows the first byte of a jump: one more if the target turns out to be near. */
final class JumpTail extends Tail {
    /** The most that a whole jump takes without its prefixes. */
    static final int LARGEST_SIZE = 6;

    private static final int SHORT_SIZE = 1;
    private static final int REACH_BACK = Byte.MIN_VALUE + SHORT_SIZE;
    private static final int REACH_FORWARD = Byte.MAX_VALUE + SHORT_SIZE;

    /** How a conditional jump gets further than a byte reaches. */
    enum Promotion {
        /** By the long form that the 386 brought. */
        LONG,
        /** By the opposite jump over an unconditional one. */
        AROUND,
        /** The same, but with a warning, and not for a target in another file. */
        RELUCTANT
    }

    private final X86Machine machine;
    private final Symbol target;
    private final long addend;
    private final long position;
    private final byte opcode;
    private final byte distanceSize;

    // Small fields stand together, since the native build keeps their order.
    boolean inLongMode;
    boolean staysLong;

    Promotion promotion = Promotion.LONG;

    @Nullable
    Modifier modifier;

    /** The label that is jumped to and the offset from it, unless that is for the linker to settle. */
    private @Nullable Symbol label;

    private long offset;

    JumpTail(X86Machine machine, int opcode, int distanceSize, Symbol target, long addend, long position) {
        this.machine = machine;
        this.opcode = (byte) opcode;
        this.distanceSize = (byte) distanceSize;
        this.target = target;
        this.addend = addend;
        this.position = position;
    }

    @Override
    protected long smallestSize() {
        return SHORT_SIZE;
    }

    @Override
    protected int reservedSize() {
        return LARGEST_SIZE - 1;
    }

    @Override
    protected int largestSize() {
        return 4 + (isConditional() ? 1 : 0);
    }

    @Override
    protected long firstSize(Fragment fragment, Relaxation pass) {
        if (!target.isNameless()) {
            // GNU as gives a temporary label its place in the symbol table when it first sizes a jump to it.
            machine.assembly.symbols().list(target);
        }
        Symbol base = target;
        offset = addend;
        if (target.isFormula()) {
            Evaluator evaluator = machine.assembly.evaluator();
            base = evaluator.evaluate(target) ? evaluator.base() : null;
            offset += evaluator.offset();
        }
        label = base != null && base.isLabelIn(fragment.section()) && !isReplaceable() ? base : null;
        boolean mayBeShort = label != null || (promotion == Promotion.RELUCTANT && isConditional());
        return mayBeShort && !staysLong ? SHORT_SIZE : longSize();
    }

    @Override
    protected long resize(Fragment fragment, Relaxation pass) {
        if (label == null || fragment.tailSize() > SHORT_SIZE) {
            return fragment.tailSize();
        }
        if (target.isFormula() && pass.evaluator().evaluate(target)) {
            offset = addend + pass.evaluator().offset();
        }
        return reaches(pass.cautiousAddress(label, fragment) + offset - fragment.tailAddress())
                ? SHORT_SIZE
                : longSize();
    }

    @Override
    protected @Nullable Span span(Fragment fragment) {
        boolean isPlain = label == target && offset == (short) offset && !isSettled(fragment);
        return isPlain ? new Span(target, REACH_BACK - offset, REACH_FORWARD - offset, longSize()) : null;
    }

    @Override
    protected boolean isSettled(Fragment fragment) {
        return label == null || fragment.tailSize() > SHORT_SIZE;
    }

    @Override
    protected @Nullable Symbol spanTarget() {
        return label == target ? label : null;
    }

    @Override
    protected long sizeForSpan(Fragment fragment, long distance) {
        return reaches(distance + offset) ? fragment.tailSize() : longSize();
    }

    @Override
    protected boolean looksElsewhere() {
        return target.isFormula();
    }

    @Override
    protected void settle(Fragment fragment, Assembly assembly) {
        boolean isShort = fragment.tailSize() == SHORT_SIZE;
        int size = isShort ? 1 : distanceSize;
        if (label == null) {
            Modifier chosen = modifier == null && inLongMode && size == 4 && addend == 0
                    ? machine.modifierOfCall(target)
                    : modifier;
            int at = fragment.length() + (int) fragment.tailSize() - size;
            fragment.addLateFixup(new Fixup(
                    fragment, at, machine.fixup(size, true, true, chosen), target, null, addend - size, position));
            return;
        }
        offset = assembly.evaluator().addressOf(target) + addend - fragment.tailAddress() - fragment.tailSize();
        if (!isShort && isConditional() && promotion == Promotion.RELUCTANT) {
            assembly.diagnostics()
                    .warningAt(
                            Problem.OUT_OF_RANGE,
                            position,
                            "the target is too far for a short jump, so this becomes two jumps");
        }
        if (size == 4 && inLongMode && offset != (int) offset) {
            assembly.diagnostics().errorAt(Problem.OUT_OF_RANGE, position, "the target is too far away for any jump");
        }
    }

    @Override
    protected void write(Fragment fragment, byte[] content, int at) {
        int size = fragment.tailSize() == SHORT_SIZE ? 1 : distanceSize;
        if (size > 1 && !isConditional()) {
            content[at - 1] = (byte) Opcodes.JUMP;
        } else if (size > 1 && goesAround()) {
            content[at - 1] = (byte) (opcode ^ 1);
            content[at] = (byte) (1 + size);
            content[at + 1] = (byte) Opcodes.JUMP;
        } else if (size > 1) {
            content[at - 1] = Opcodes.ESCAPE;
            content[at] = (byte) (opcode + Opcodes.LONG_JUMP_STEP);
        }
        Bytes.put(content, at + (int) fragment.tailSize() - size, label == null ? 0 : offset, size, false);
    }

    /** True if another module may put its own definition in the target's place. */
    private boolean isReplaceable() {
        if (target.has(Symbol.WEAK) || target.type() == SymbolType.INDIRECT_FUNCTION) {
            return true;
        }
        boolean visible = target.has(Symbol.GLOBAL)
                && (!target.hasDetails() || target.details().visibility() == 0);
        return visible && (modifier != null || machine.options.has("-mshared"));
    }

    private static boolean reaches(long distance) {
        return distance >= REACH_BACK && distance <= REACH_FORWARD;
    }

    private boolean isConditional() {
        return opcode != (byte) Opcodes.JUMP_SHORT;
    }

    private boolean goesAround() {
        return promotion != Promotion.LONG && distanceSize == 2;
    }

    private int longSize() {
        return distanceSize + (!isConditional() ? 0 : goesAround() ? 2 : 1);
    }
}
