package dev.tenon.machine.cris;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.fixup.Fixup;
import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.assembly.layout.Fragment;
import dev.tenon.assembly.layout.Relaxation;
import dev.tenon.assembly.layout.Tail;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.match.Operands;
import dev.tenon.machine.common.DescribedData;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Bytes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The jumps that stand in for the far targets of a switch. Where {@code .word a-b} does not fit in 16 bits, the word
 * leads to a jump to {@code a} instead. These jumps come before the next label, with a branch round them.
 */
final class JumpTable extends Tail {
    private static final int BRANCH_SIZE = 6;
    private static final int SHORT_BRANCH = 0xE000;
    private static final int BRANCH = 0xEDFF;

    private record Target(Symbol label, long addend) {}

    /** One word of the switch. */
    private final class Word extends DescribedData {
        final Target target;
        final Symbol origin;

        Word(Expression difference) {
            super(2, "", operands);
            target = new Target(difference.symbol(), difference.addend());
            origin = requireNonNull(difference.right());
        }

        @Override
        public void resolve(FixupSite site) {
            boolean isFar = farTargets.contains(target);
            long value = isFar ? addressOf(target) - origin.value() : site.value();
            if (isFar
                    && (value != (short) value
                            || !origin.isLabelIn(requireNonNull(home).section()))) {
                site.error(Problem.OUT_OF_RANGE, "the jump that stands in for this far target is out of reach too");
            } else if (isFar) {
                site.store(0, value, 2);
            } else {
                super.resolve(site);
            }
        }
    }

    private final Operands operands;
    private final long position;
    private final boolean isV32;
    private final boolean isAbsolute;
    private final List<Word> words = new ArrayList<>();

    private final Set<Target> farTargets = new HashSet<>();

    /** The place of each far target among the jumps. */
    private final Map<Target, Integer> jumps = new HashMap<>();

    private @Nullable Fragment home;

    JumpTable(Operands operands, long position) {
        this.operands = operands;
        this.position = position;
        isV32 = operands.features().has("v32");
        isAbsolute = !isV32 && !operands.features().has("--pic");
    }

    /** Returns the fixup for a word that holds a difference. */
    FixupKind add(Expression difference) {
        words.add(new Word(difference));
        return words.get(words.size() - 1);
    }

    private int jumpSize() {
        return isAbsolute ? 6 : 8;
    }

    private long addressOf(Target target) {
        return requireNonNull(home).tailAddress() + offsetOf(target);
    }

    /** What a branch of 16 bits would hold in the place of a target's jump. */
    private long distanceTo(Target target) {
        return target.label.value() + target.addend - addressOf(target) - (isV32 ? 0 : 4);
    }

    private boolean isNear(Target target) {
        boolean isHere = target.label.isLabelIn(requireNonNull(home).section());
        return isHere && Math.abs(distanceTo(target)) <= Short.MAX_VALUE;
    }

    private int offsetOf(Target target) {
        return BRANCH_SIZE + requireNonNull(jumps.get(target)) * jumpSize();
    }

    @Override
    protected long smallestSize() {
        return 0;
    }

    @Override
    protected long resize(Fragment fragment, Relaxation pass) {
        for (Word word : words) {
            Symbol label = word.target.label;
            if (label.isLabel() && word.origin.isLabelIn(label.section())) {
                long distance = label.value() + word.target.addend - word.origin.value();
                if (distance <= Short.MIN_VALUE || distance >= Short.MAX_VALUE) {
                    farTargets.add(word.target);
                }
            }
        }
        return farTargets.isEmpty() ? 0 : BRANCH_SIZE + (long) farTargets.size() * jumpSize();
    }

    @Override
    protected void settle(Fragment fragment, Assembly assembly) {
        home = fragment;
        for (int i = words.size() - 1; i >= 0; i--) {
            if (farTargets.contains(words.get(i).target)) {
                jumps.putIfAbsent(words.get(i).target, jumps.size());
            }
        }
        if (!jumps.isEmpty()
                && (fragment.tailSize() > Short.MAX_VALUE
                        || !operands.features().satisfy("v10/v32"))) {
            assembly.diagnostics()
                    .errorAt(Problem.OUT_OF_RANGE, position, "no table of jumps can serve this switch's far targets");
        }
        Target[] ordered = new Target[jumps.size()];
        jumps.forEach((target, index) -> ordered[index] = target);
        // A distance counts from the end of its field, or in v32 from the start of the instruction.
        FixupKind kind = new DescribedData(4, isAbsolute ? "" : "table", operands);
        for (Target target : ordered) {
            if (isNear(target)) {
                continue;
            }
            int at = fragment.length() + offsetOf(target) + 2;
            long bias = isV32 ? 2 : -4;
            long addend = target.addend + (isAbsolute ? 0 : bias);
            fragment.addLateFixup(new Fixup(fragment, at, kind, target.label, null, addend, position));
        }
    }

    @Override
    protected void write(Fragment fragment, byte[] content, int at) {
        long nop = isV32 ? 0x05B0 : 0x050F;
        long distance = fragment.tailSize() - (isV32 ? 0 : 2);
        long fromWord = isV32 ? distance : distance - 2;
        long branch = distance < 256 ? SHORT_BRANCH | distance | nop << 16 : BRANCH | fromWord << 16;
        Bytes.put(content, at, branch | nop << 32, BRANCH_SIZE, false);
        // jump x; or ba x and its delay slot; or move [pc=pc+x], p0.
        long relative = isV32 ? 0x0EBF | nop << 48 : 0x0E3F_0000_0000_FD6FL;
        long far = isAbsolute ? 0x0D3F : relative;
        for (Target target : jumps.keySet()) {
            long near = BRANCH | (distanceTo(target) & 0xFFFF) << 16 | nop << 32 | nop << 48;
            Bytes.put(content, at + offsetOf(target), isNear(target) ? near : far, jumpSize(), false);
        }
    }

    @Override
    protected long position() {
        return position;
    }
}
