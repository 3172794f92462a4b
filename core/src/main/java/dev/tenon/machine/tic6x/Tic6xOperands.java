package dev.tenon.machine.tic6x;

import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.match.SuffixOperator;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import org.jspecify.annotations.Nullable;

/** Remembers the unit of the instruction that is being read, and reads operators such as {@code $dpr_byte(x)}. */
final class Tic6xOperands extends Operands {
    private static final String TABLE_BASE = "__c6xabi_DSBT_BASE";

    /** 0 for side A, and 1 for B. They differ only in a load or a store. */
    int unitSide;

    int dataSide;

    /** 1 if the unit ends in X. */
    int crossing;

    /** That of the open loop; 0 if there is none. */
    int interval;

    /** The second operand of the last {@code $pcr_offset}. */
    @Nullable
    Symbol origin;

    Tic6xOperands(OperandReader dialect, TableOptions options) {
        super(dialect, options.architecture(), options.features());
    }

    static Tic6xOperands of(Operands operands) {
        return (Tic6xOperands) operands;
    }

    @Override
    protected String readModified(Expression value) {
        Cursor cursor = cursor();
        int start = cursor.at();
        String name = cursor.peek() == '$' ? Text.lower(cursor.word().substring(1)) : "";
        if (name.isEmpty() || !isOperator(name) || !cursor.accept('(')) {
            cursor.moveTo(start);
            dialect().expression(value);
            return "";
        }
        int inner = cursor.at();
        dialect().expression(value);
        if (!value.isSymbol()) {
            throw cursor.errorFrom(Problem.RELOCATION, inner, "expected a symbol");
        }
        if (name.equals("dsbt_index") && !cursor.slice(inner, cursor.at()).equals(TABLE_BASE)) {
            throw cursor.errorFrom(Problem.RELOCATION, inner, "expected " + TABLE_BASE);
        }
        if (name.equals("pcr_offset")) {
            cursor.expect(',');
            Expression second = new Expression();
            dialect().expression(second);
            if (!second.isSymbol() || second.addend() != 0) {
                throw cursor.errorFrom(Problem.RELOCATION, inner, "expected two symbols");
            }
            origin = second.symbol();
        }
        cursor.expect(')');
        SuffixOperator.addRest(this, value, start);
        return name;
    }

    /** In parentheses, or before an operator, a register's name is a symbol's. */
    @Override
    protected boolean isRegister() {
        boolean isEnclosed = cursor().peek() == '(' || cursor().peek(-1) == '(';
        return !isEnclosed && super.isRegister() && "+-*/".indexOf(cursor().next()) < 0;
    }
}
