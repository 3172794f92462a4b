package dev.tenon.machine.m32r;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.symbol.SymbolTable;
import dev.tenon.isa.match.Operands;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;

/** Reads an operator together with a suffix, as in {@code high(x@GOT)}. */
final class M32rOperands extends Operands {
    private final Assembly assembly;

    /** Whether the instruction that is being read would be the second in its word. */
    boolean isSecondSlot;

    M32rOperands(Assembly assembly, OperandReader dialect, TableOptions options) {
        super(dialect, options.architecture(), options.features());
        this.assembly = assembly;
    }

    @Override
    protected String readModified(Expression value) {
        Cursor cursor = cursor();
        int start = cursor.at();
        String name = Text.lower(cursor.word());
        if (!isOperator(name) || !cursor.accept('(')) {
            cursor.moveTo(start);
            return suffixed(value);
        }
        String suffix = suffixed(value);
        cursor.expect(')');
        return name + suffix;
    }

    private String suffixed(Expression value) {
        dialect().expression(value);
        if (!cursor().accept('@')) {
            boolean isTable =
                    value.isSymbol() && value.symbol() == assembly.symbols().find(SymbolTable.GLOBAL_OFFSET_TABLE);
            return isTable ? "_pc" : "";
        }
        String suffix = "_" + Text.lower(cursor().word());
        if (cursor().next() == '+' || cursor().next() == '-') {
            value.add(dialect().constant());
        }
        return suffix;
    }
}
