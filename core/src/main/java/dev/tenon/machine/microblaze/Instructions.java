package dev.tenon.machine.microblaze;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Form;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.target.Register;
import dev.tenon.target.RelocationRule;
import java.util.List;

/** What MicroBlaze adds to assembling by the table: its fixups, and the loads and stores of many registers. */
final class Instructions extends InstructionEncoder {
    private static final int REGISTERS = 32;

    Instructions(Assembly assembly, Operands operands, InstructionTable table) {
        super(assembly, operands, table);
    }

    /** lmi and smi move all registers from the given one on. */
    @Override
    protected void expand(Form<Operands> form) {
        int first = (int) operand(form, "d");
        Register base = new Register("r", (int) operand(form, "a"));
        operand(form, "v");
        long offset = operands.value().addend();
        for (int number = first; number < REGISTERS; number++) {
            put(form.mnemonic().equals("lmi") ? "lwi" : "swi", new Register("r", number), base, offset);
            offset += 4;
        }
    }

    @Override
    protected Expression deferring(NumberKind kind, long bits, Expression value) {
        if (!value.isSymbol() && !value.isConstant()) {
            throw new SourceError(Problem.EXPRESSION, "expected a number that is known by now, or a symbol plus one");
        }
        return value;
    }

    @Override
    public FieldFixup fixup(List<FieldFixup.Choice> choices, RelocationRule rule) {
        return new OperandFixup(choices, rule, assembly);
    }
}
