package dev.tenon.machine.d10v;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.isa.encode.Encoded;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.isa.table.Units;
import dev.tenon.machine.common.ContainerFixup;
import dev.tenon.machine.common.PairingEncoder;
import dev.tenon.machine.common.PairingOperands;
import dev.tenon.machine.common.Subinstruction;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.target.RelocationNames;
import dev.tenon.target.RelocationRule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which of D10V's instructions may share a word, and how they lie in it. */
final class Instructions extends PairingEncoder {
    private static final int CONTAINER_BITS = D10vArchitecture.CONTAINER_BITS;
    private static final long LINK_REGISTER = 1 << 13;
    private static final long STACK_POINTER = 1 << 15;
    private static final long FLAGS = 1 << 16;
    private static final long MEMORY = 1 << 17;

    /** The fewest words that a loop may have. */
    private static final int SHORTEST_LOOP = 4;

    Instructions(Assembly assembly, PairingOperands operands, TableOptions options) {
        super(assembly, operands, options.architecture(), D10vArchitecture.WORD);
    }

    @Override
    protected void coming(Subinstruction next, @Nullable Subinstruction before, @Nullable Order order) {
        if (next.has("only-parallel") && order != Order.PARALLEL) {
            throw new SourceError(
                    Problem.INSTRUCTION, "this guards the instruction that runs with it\njoin the two with ||");
        }
    }

    @Override
    protected boolean keepsFaultyPairOpen() {
        return true;
    }

    @Override
    protected boolean mayRunTogether(Subinstruction first, Subinstruction second) {
        return (writes(first) & uses(second)) == 0;
    }

    private static long writes(Subinstruction instruction) {
        boolean setsFlags = instruction.has("sets-f") || instruction.has("sets-c") || instruction.has("sets-psw");
        return writtenRegisters(instruction) | (setsFlags ? FLAGS : 0) | (instruction.has("stores") ? MEMORY : 0);
    }

    private static long writtenRegisters(Subinstruction instruction) {
        return instruction.registers("r", true)
                | (instruction.has("links") ? LINK_REGISTER : 0)
                | (instruction.has("pushes") ? STACK_POINTER : 0);
    }

    private static long uses(Subinstruction instruction) {
        return writes(instruction)
                | instruction.registers("r", false)
                | (instruction.has("reads-flags") ? FLAGS : 0)
                | (instruction.has("after-stores") ? MEMORY : 0);
    }

    @Override
    protected void check(Subinstruction first, Subinstruction second, Order order) {
        if (order != Order.PARALLEL) {
            Subinstruction earlier = order == Order.LEFT_FIRST ? first : second;
            if (earlier.has("ends-word")) {
                warn("the other instruction never runs, since the jump comes before it");
            }
        } else if ((writtenRegisters(first) & writtenRegisters(second)) != 0) {
            warn("both instructions write the same register");
        } else if ((first.has("sets-f") && second.has("sets-f")) || (first.has("sets-c") && second.has("sets-c"))) {
            warn("both instructions set the same flag");
        }
    }

    private void warn(String reason) {
        assembly.diagnostics().warning(Problem.INSTRUCTION, reason);
    }

    @Override
    protected void storePair(Encoded left, Encoded right, Order order) {
        startWord();
        for (Encoded.Open open : left.open()) {
            addFixup(
                    ContainerFixup.moved(
                            open.fixup(), 0, CONTAINER_BITS, open.fixup().rule()),
                    0,
                    open.value());
        }
        for (Encoded.Open open : right.open()) {
            RelocationRule rule = open.fixup().rule();
            int type = assembly.conventions().relocations().numberOf("10_PCREL_R");
            addFixup(ContainerFixup.moved(open.fixup(), 0, 0, rule.withType(type)), 0, open.value());
        }
        long word = (order.bits << (2 * CONTAINER_BITS)) | (left.bits() << CONTAINER_BITS) | right.bits();
        storeBits(word, D10vArchitecture.WORD);
    }

    /** The end of a loop is the only distance that has no relocation. */
    @Override
    public FieldFixup fixup(List<FieldFixup.Choice> choices, RelocationRule rule) {
        if (!rule.is(RelocationRule.Flag.PC_RELATIVE) || rule.type() != RelocationNames.NONE_SUCH) {
            return super.fixup(choices, rule);
        }
        return new ContainerFixup(choices, rule, new Units(0, true)) {
            @Override
            public void store(FixupSite site, long whole) {
                if (whole < SHORTEST_LOOP * D10vArchitecture.WORD) {
                    site.error(Problem.OUT_OF_RANGE, "the last word of a loop must be at least four words ahead");
                }
                super.store(site, whole);
            }
        };
    }
}
