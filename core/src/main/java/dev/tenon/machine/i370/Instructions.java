package dev.tenon.machine.i370;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.isa.match.NumberKind;

/** Turns labels into offsets from a base, and lets a comma follow the last operand, as objdump writes it. */
final class Instructions extends InstructionEncoder {
    private final Bases bases;

    Instructions(Assembly assembly, I370Operands operands, InstructionTable table) {
        super(assembly, operands, table);
        bases = operands.bases;
    }

    @Override
    public void assemble(int mnemonicEnd) {
        int last = cursor.end() - 1;
        if (cursor.text()[last] == ',') {
            assembleUpTo(mnemonicEnd, last);
        } else {
            super.assemble(mnemonicEnd);
        }
    }

    @Override
    protected Expression deferring(NumberKind kind, long bits, Expression value) {
        return kind.use().equals(I370Architecture.OFFSET) ? bases.offsetOf(value) : value;
    }
}
