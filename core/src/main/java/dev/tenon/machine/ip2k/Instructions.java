package dev.tenon.machine.ip2k;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Form;
import dev.tenon.target.RelocationRule;
import java.util.List;

/** What IP2K adds to assembling by the table: the relocation by which the linker fits a skip to its address. */
final class Instructions extends InstructionEncoder {
    Instructions(Assembly assembly, Operands operands, InstructionTable table) {
        super(assembly, operands, table);
    }

    @Override
    protected long matched(Form<Operands> form, long bits) {
        assembly.instructionComing();
        if (form.has(Ip2kDescription.MARKS_SKIP)) {
            // It tests a bit of the program counter that is set, or one that is clear, after the instruction.
            RelocationRule rule = requireNonNull(operands.relocation("skip", ""));
            assembly.emitter().fixup(fixup(List.of(), rule), Expression.of(labelHere(), form.size()));
        }
        return bits;
    }
}
