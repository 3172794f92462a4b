package dev.tenon.machine.cr16;

import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.match.SuffixOperator;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import dev.tenon.target.Features;

/** Reads CR16's qualifiers, as in {@code x@m} or {@code 4:s}, and the star that may come before a distance. */
final class Cr16Operands extends Operands {
    Cr16Operands(OperandReader dialect, InstructionTable table, Features features) {
        super(dialect, table, features);
    }

    /** An immediate is no address, and a pair no expression. */
    @Override
    protected boolean isRegister() {
        Cursor cursor = cursor();
        int start = cursor.at();
        boolean isImmediate = cursor.peek() == '$' && cursor.text()[start - 1] != '$';
        cursor.accept('(');
        boolean isRegister = !register().bank().isEmpty();
        cursor.moveTo(start);
        return isImmediate || isRegister;
    }

    @Override
    protected String readModified(Expression value) {
        Cursor cursor = cursor();
        cursor.accept('*');
        dialect().expression(value);
        int start = cursor.at();
        if (!cursor.accept('@') && !cursor.accept(':')) {
            return "";
        }
        String written = Text.lower(cursor.word());
        String qualifier = written.equals("cpic") ? "c" : written;
        if (!isOperator(qualifier)) {
            throw cursor.errorFrom(Problem.RELOCATION, start, "expected the qualifier s, m, l, c, got or cgot");
        }
        SuffixOperator.addRest(this, value, start);
        return value.isConstant() ? "" : qualifier;
    }
}
