package dev.tenon.machine.nios2;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.fixup.Fixup;
import dev.tenon.assembly.layout.Fragment;
import dev.tenon.assembly.layout.Relaxation;
import dev.tenon.assembly.layout.Tail;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.isa.table.Units;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Memory;
import dev.tenon.target.Register;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A branch that becomes a jump through at if a label of its own section is out of reach. */
final class Branch extends Tail {
    /** A way to write it as one instruction. */
    record Reach(int size, long bits, FieldFixup fixup) {}

    /** The branch that skips the jump; with no mnemonic, there is none. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
    record Test(String opposite, Object[] compared) {
        int size() {
            return opposite.isEmpty() ? 0 : 4;
        }
    }

    private static final int MOST_STEPS = 32;

    private final Instructions instructions;
    private final List<Reach> reaches;
    private final Test test;
    private final @Nullable Symbol target;
    private final long addend;
    private final long position;

    /** Whether the jump loads the address, and does not count from the program counter. */
    private final boolean isAbsolute;

    private final Bytes code = new Bytes(4);

    Branch(Assembly assembly, Instructions instructions, List<Reach> reaches, Test test, Expression value) {
        this.instructions = instructions;
        this.reaches = reaches;
        this.test = test;
        boolean isPlain = value.isConstant() || value.isSymbol();
        target = isPlain ? value.left() : assembly.symbolFor(value);
        addend = isPlain ? value.addend() : 0;
        position = assembly.position();
        isAbsolute = instructions.operands().features().has("-relax-all");
    }

    @Override
    protected long smallestSize() {
        return reaches.get(0).size;
    }

    @Override
    protected int reservedSize() {
        return 4 * (MOST_STEPS + 3);
    }

    @Override
    protected long resize(Fragment fragment, Relaxation pass) {
        if (target == null || !target.isLabelIn(fragment.section())) {
            return smallestSize();
        }
        long distance = pass.cautiousAddress(target, fragment) + addend - fragment.tailAddress();
        for (Reach reach : reaches) {
            if (reach.fixup.reaches(distance)) {
                return Math.max(fragment.tailSize(), reach.size);
            }
        }
        long rest = distance - test.size() - 4;
        long steps = isAbsolute ? 1 : Math.abs(rest) / (rest > 0 ? Short.MAX_VALUE : -Short.MIN_VALUE) + 1;
        return Math.max(fragment.tailSize(), test.size() + 4 * (Math.min(steps, MOST_STEPS) + 2));
    }

    @Override
    protected void settle(Fragment fragment, Assembly assembly) {
        Units units = new Units(0, assembly.target().bigEndian());
        for (Reach reach : reaches) {
            if (reach.size == fragment.tailSize()) {
                addFixup(fragment, reach.fixup);
                units.add(code, reach.bits, reach.size);
                return;
            }
        }
        Register at = Nios2Architecture.AT;
        if (test.size() > 0) {
            add(units, test.opposite, Instructions.withDistance(test.compared, fragment.tailSize()));
        }
        if (isAbsolute) {
            addFixup(fragment, instructions.lastOperand("movhi", "hi"));
            add(units, "movhi", at, 0);
            addFixup(fragment, instructions.lastOperand("ori", "lo"));
            add(units, "ori", at, at, 0);
        } else {
            add(units, "nextpc", at);
            long rest = requireNonNull(target).value() + addend - fragment.tailAddress() - code.size();
            while (code.size() < fragment.tailSize() - 4) {
                long step = Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, rest));
                add(units, "addi", at, at, step);
                rest -= step;
            }
            if (rest != 0) {
                assembly.diagnostics()
                        .errorAt(Problem.OUT_OF_RANGE, position, "the label is over 1 MiB away\n-relax-all reaches it");
            }
        }
        add(units, "jmp", at);
    }

    private void add(Units units, String mnemonic, Object... operands) {
        units.add(code, instructions.bitsOf(mnemonic, operands), 4);
    }

    private void addFixup(Fragment fragment, FieldFixup fixup) {
        fragment.addLateFixup(
                new Fixup(fragment, fragment.length() + code.size(), fixup, target, null, addend, position));
    }

    @Override
    protected void write(Fragment fragment, byte[] content, int at) {
        Memory.copy(code.toArray(), 0, content, at, code.size());
    }

    @Override
    protected long position() {
        return position;
    }
}
