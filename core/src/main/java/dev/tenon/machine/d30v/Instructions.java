package dev.tenon.machine.d30v;

import dev.tenon.assembly.Assembly;
import dev.tenon.isa.encode.Encoded;
import dev.tenon.machine.common.ContainerFixup;
import dev.tenon.machine.common.PairingEncoder;
import dev.tenon.machine.common.PairingOperands;
import dev.tenon.machine.common.Subinstruction;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.target.RelocationRule;
import org.jspecify.annotations.Nullable;

/** Which of D30V's instructions may share a word, and how they lie in it. */
final class Instructions extends PairingEncoder {
    private static final int WORD = D30vArchitecture.WORD;
    private static final int HALF = WORD / 2;
    private static final int GUARD_SHIFT = 28;
    private static final long LINK_REGISTER = 1L << 62;
    private static final long ARITHMETIC_FLAGS = 0b1110_0000;
    private static final long ALL_FLAGS = 0xFF;

    /** The flags that each guard tests. */
    private static final String TESTED = "0112233";

    final Alignment alignment;

    /** Whether the last instruction, or the one that runs with it, multiplies 32 bits. */
    private boolean isMultiplying;

    Instructions(Assembly assembly, PairingOperands operands, TableOptions options) {
        super(assembly, operands, options.architecture(), WORD);
        alignment = new Alignment(assembly);
    }

    @Override
    protected int splitFirstWord(int wordEnd) {
        int dot = cursor.slice(cursor.at(), wordEnd).indexOf('.');
        return dot < 0 ? wordEnd : cursor.at() + dot;
    }

    /** A load or a short multiplication must not come right after a multiplication of 32 bits. */
    @Override
    protected void coming(Subinstruction next, @Nullable Subinstruction before, @Nullable Order order) {
        alignment.beforeInstruction();
        boolean isShort = next.encoded().size() < WORD;
        boolean runsWith = order == null ? before != null && isShort && joins(before, next) : order == Order.PARALLEL;
        if (isMultiplying && waitsForProduct(next) && !mayStay(next, before, order, runsWith)) {
            addNopAfterMultiplication();
        }
        isMultiplying = next.has("multiplies-32") || (runsWith && isMultiplying);
    }

    /** GNU as never waits before the first of a written pair, and parts a pair whose second is too soon. */
    private static boolean mayStay(
            Subinstruction next, @Nullable Subinstruction before, @Nullable Order order, boolean runsWith) {
        if (before == null) {
            return order != null;
        }
        if (order == Order.PARALLEL) {
            return next.has("loads") && !before.sharesUnitWith(next) && !collide(before, next);
        }
        return runsWith || order == Order.RIGHT_FIRST;
    }

    private void addNopAfterMultiplication() {
        Subinstruction before = release();
        if (before == null || before.encoded().bits() == nop().bits()) {
            storePair(nop(), nop(), Order.PARALLEL);
        } else if (before.mustBeRight()) {
            storePair(nop(), before.encoded(), Order.RIGHT_FIRST);
        } else {
            storePair(before.encoded(), nop(), Order.LEFT_FIRST);
        }
        if (operands.features().has("-n")
                || (before == null && operands.features().has("-N"))) {
            warn("a nop is added, to let the multiplication before this finish");
        }
    }

    private static boolean waitsForProduct(Subinstruction instruction) {
        return instruction.has("loads") || instruction.has("multiplies-16");
    }

    @Override
    protected void storeAsAsked(Subinstruction first, Subinstruction second, Order order) {
        if (order == Order.RIGHT_FIRST && second.has("multiplies-32") && waitsForProduct(first)) {
            storePair(nop(), second.encoded(), order);
            hold(first);
            isMultiplying = false;
        } else {
            super.storeAsAsked(first, second, order);
        }
    }

    @Override
    protected void storeAlone(Subinstruction alone) {
        if (operands.features().has("-n")) {
            warn("a nop is added, to fill the word");
        }
        super.storeAlone(alone);
    }

    @Override
    protected boolean mayRunTogether(Subinstruction first, Subinstruction second) {
        boolean bothSetFlags = first.has("sets-flags") && second.has("sets-flags");
        long usedFlags = readFlags(second) | (bothSetFlags ? 0 : writtenFlags(second));
        boolean usesResult =
                (writtenRegisters(first) & second.registers("r", false)) != 0 || (writtenFlags(first) & usedFlags) != 0;
        return (!usesResult || excludeEachOther(first, second))
                && !(keepsLeft(first) && keepsLeft(second))
                && !collide(first, second);
    }

    @Override
    protected boolean mayFollow(Subinstruction first, Subinstruction second) {
        return super.mayFollow(first, second) && !(first.mustBeRight() && second.has("prefers-left"));
    }

    private boolean mayFallThrough(Subinstruction jump) {
        return operands.features().has("-O") && jump.has("jumps") && guardOf(jump) != 0;
    }

    private static boolean keepsLeft(Subinstruction instruction) {
        return instruction.mustBeLeft() || instruction.has("prefers-left");
    }

    private static boolean collide(Subinstruction first, Subinstruction second) {
        if (excludeEachOther(first, second)) {
            return false;
        }
        if (cannotOverlap(first, second) || cannotOverlap(second, first)) {
            return true;
        }
        long flags =
                first.has("sets-flags") || second.has("sets-flags") ? 0 : writtenFlags(first) & writtenFlags(second);
        return (flags | (writtenRegisters(first) & writtenRegisters(second))) != 0;
    }

    private static boolean cannotOverlap(Subinstruction access, Subinstruction other) {
        return (access.has("stores") && other.has("not-with-stores"))
                || (access.has("loads") && other.has("multiplies-16"));
    }

    /** True for the guards /tx and /fx, or /xt and /xf. */
    private static boolean excludeEachOther(Subinstruction first, Subinstruction second) {
        int lower = Math.min(guardOf(first), guardOf(second));
        return (lower == 1 || lower == 3) && Math.max(guardOf(first), guardOf(second)) == lower + 1;
    }

    private static int guardOf(Subinstruction instruction) {
        return (int) (instruction.encoded().bits() >> GUARD_SHIFT);
    }

    private static long writtenRegisters(Subinstruction instruction) {
        return instruction.registers("r", true) | (instruction.has("links") ? LINK_REGISTER : 0);
    }

    private static long writtenFlags(Subinstruction instruction) {
        return instruction.registers("f", true)
                | (instruction.has("sets-flags") ? ARITHMETIC_FLAGS : 0)
                | (instruction.has("system") ? ALL_FLAGS : 0);
    }

    private static long readFlags(Subinstruction instruction) {
        return instruction.registers("f", false)
                | (TESTED.charAt(guardOf(instruction)) - '0')
                | (instruction.has("reads-carry") ? ARITHMETIC_FLAGS : 0);
    }

    @Override
    protected void check(Subinstruction first, Subinstruction second, Order order) {
        if (order == Order.PARALLEL && collide(first, second)) {
            throw new SourceError(Problem.INSTRUCTION, "these instructions cannot run together\nput -> between them");
        }
        if (order == Order.LEFT_FIRST && first.mustBeRight()) {
            throw new SourceError(
                    Problem.INSTRUCTION, "the first instruction needs the right half\nswap them, with <-");
        }
        if (order == Order.RIGHT_FIRST && second.mustBeLeft()) {
            throw new SourceError(
                    Problem.INSTRUCTION, "the second instruction needs the left half\nswap them, with ->");
        }
        if (order == Order.LEFT_FIRST && first.has("jumps") && first.has("ends-word") && !mayFallThrough(first)) {
            throw new SourceError(Problem.INSTRUCTION, "nothing can follow this jump in its word");
        }
        boolean endsUpRight = order == Order.PARALLEL && second.mustBeLeft();
        if ((first.has("prefers-left") && (endsUpRight || order == Order.RIGHT_FIRST))
                || (second.has("prefers-left") && order != Order.LEFT_FIRST && !first.mustBeRight())) {
            warn("an instruction on bits may not work in this place");
        }
    }

    private void warn(String reason) {
        assembly.diagnostics().warning(Problem.INSTRUCTION, reason);
    }

    /** A distance counts from the start of the word, and has a relocation of its own in the right half. */
    @Override
    protected void storePair(Encoded left, Encoded right, Order order) {
        startWord();
        left.open().forEach(open -> addFixup(open.fixup(), left.bits(), open.value()));
        for (Encoded.Open open : right.open()) {
            RelocationRule rule = open.fixup().rule();
            if (open.fixup().isRelative()) {
                rule = new RelocationRule(rule.type() + 1, 0, 0, 0, -HALF, 0, 0, rule.flags());
            }
            addFixup(ContainerFixup.moved(open.fixup(), HALF, 0, rule), right.bits(), open.value());
        }
        long marks = ((order.bits & 2) << 62) | ((order.bits & 1) << 31);
        storeBits(marks | (left.bits() << Integer.SIZE) | right.bits(), WORD);
    }
}
