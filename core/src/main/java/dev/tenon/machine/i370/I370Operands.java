package dev.tenon.machine.i370;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.isa.match.Operands;
import dev.tenon.target.Features;

/** After an equals sign, a value is the address of a literal. A percent sign before a register may be left out. */
final class I370Operands extends Operands {
    final Bases bases;
    final LiteralPool pool;

    I370Operands(Assembly assembly, OperandReader dialect, InstructionTable table, Features features) {
        super(dialect, table, features);
        pool = new LiteralPool(assembly, dialect);
        bases = new Bases(assembly, pool);
    }

    @Override
    protected boolean needsRegisterPrefix() {
        return features().has("-mno-regnames");
    }

    @Override
    protected String readModified(Expression value) {
        if (cursor().peek(-1) == '=') {
            value.set(Expression.of(pool.add(), 0));
        } else {
            dialect().expression(value);
        }
        return "";
    }
}
