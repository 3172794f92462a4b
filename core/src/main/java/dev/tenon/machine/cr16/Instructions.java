package dev.tenon.machine.cr16;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.assembly.symbol.SymbolTable;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Form;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.target.RelocationRule;
import java.util.List;

/** What CR16 adds to assembling by the table. */
final class Instructions extends InstructionEncoder {
    private static final int REGISTER_FIELD = 0xF0;

    Instructions(Assembly assembly, Operands operands, InstructionTable table) {
        super(assembly, operands, table);
    }

    /** A row of the line table has its label before any that the operands name. */
    @Override
    public void assemble(int mnemonicEnd) {
        assembly.instructionComing();
        super.assemble(mnemonicEnd);
    }

    /** In one form GNU as puts the register in the first word, over other fields. A linked program is spared that. */
    @Override
    protected long matched(Form<Operands> form, long bits) {
        if (assembly.sections().current().offsetInFragment() % 2 != 0) {
            assembly.diagnostics()
                    .error(Problem.ALIGNMENT, "this instruction is at an odd address\nput .balign 2 before it");
        }
        if (form.has(Cr16Description.MISPLACES_REGISTER) && !assembly.settings().links()) {
            return (bits & ~REGISTER_FIELD) | ((bits & REGISTER_FIELD) << 16);
        }
        return bits;
    }

    @Override
    protected Expression deferring(NumberKind kind, long bits, Expression value) {
        if (operands.modifier().endsWith("got")) {
            assembly.symbols().get(SymbolTable.GLOBAL_OFFSET_TABLE).set(Symbol.GLOBAL);
        }
        return value;
    }

    /** What is added to the address of code stays in the field as it is. */
    @Override
    public FieldFixup fixup(List<FieldFixup.Choice> choices, RelocationRule rule) {
        boolean keepsWhole = rule.shift() > 0 && !assembly.settings().links();
        return super.fixup(choices, keepsWhole ? rule.withoutPart() : rule);
    }
}
