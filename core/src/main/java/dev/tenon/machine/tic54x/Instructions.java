package dev.tenon.machine.tic54x;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.section.SectionFlags;
import dev.tenon.isa.encode.Encoded;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Form;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.target.RelocationRule;
import java.util.List;

/** Stores instructions, and warns of those that cannot stand in a delay slot, or after a repeat. */
final class Instructions extends InstructionEncoder {
    private static final int SLOT_BYTES = 4;

    private final long delayed;
    private final long jumps;
    private final long once;
    private final long repeats;

    /** What the address of the instruction that is being stored adds to it. */
    private int addedBytes;

    private int slotBytesLeft;
    private boolean isRepeated;
    private boolean hasStored;

    Instructions(Assembly assembly, Operands operands, InstructionTable table) {
        super(assembly, operands, table);
        delayed = table.trait("delayed");
        jumps = table.trait("jumps");
        once = table.trait("once");
        repeats = table.trait("repeats");
    }

    boolean hasStored() {
        return hasStored;
    }

    @Override
    public FieldFixup fixup(List<FieldFixup.Choice> choices, RelocationRule rule) {
        return new Fixups.InInstruction(choices, rule);
    }

    @Override
    protected void store(Encoded instruction) {
        addedBytes = instruction.added().size();
        super.store(instruction);
        addedBytes = 0;
    }

    @Override
    protected long matched(Form<Operands> form, long bits) {
        int size = form.size() + addedBytes;
        if (slotBytesLeft > 0 && size > slotBytesLeft) {
            warn("this instruction does not fit in what is left of the two words of delay slots");
        } else if (slotBytesLeft > 0 && has(form, jumps)) {
            warn("an instruction that changes the program counter cannot stand in a delay slot");
        }
        slotBytesLeft = has(form, delayed) ? SLOT_BYTES : Math.max(0, slotBytesLeft - size);
        if (isRepeated && has(form, once)) {
            warn(form.mnemonic() + " cannot be repeated");
        } else if (isRepeated && addedBytes > 0) {
            warn("an instruction with an offset or an absolute address cannot be repeated");
        }
        isRepeated = has(form, repeats);
        hasStored = true;
        if (assembly.currentSection() != assembly.sections().data()) {
            assembly.currentSection().addFlags(SectionFlags.EXECUTE);
        }
        return super.matched(form, bits);
    }

    private static boolean has(Form<Operands> form, long trait) {
        return (form.traits() & trait) != 0;
    }

    private void warn(String reason) {
        assembly.diagnostics().warning(Problem.INSTRUCTION, reason + ", so what happens is undefined");
    }
}
