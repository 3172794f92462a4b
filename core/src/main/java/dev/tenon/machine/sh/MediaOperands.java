package dev.tenon.machine.sh;

import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.symbol.SymbolTable;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.match.SuffixOperator;
import org.jspecify.annotations.Nullable;

/** In SHmedia, an operator follows its name deep inside an expression, as in {@code (x@GOT >> 16) & 65535}. */
final class MediaOperands extends Operands {
    /** Null unless an operand is being read. */
    private @Nullable String operator;

    private boolean namesOffsetTable;
    private boolean namesPlace;

    MediaOperands(OperandReader dialect, Sh64Options options) {
        super(dialect, options.architecture(), options.features());
    }

    @Override
    public void startStatement() {
        super.startStatement();
        namesOffsetTable = false;
        namesPlace = false;
    }

    /** The name of the global offset table stands for the distance to it. */
    boolean namesOffsetTable() {
        return namesOffsetTable;
    }

    /** True even if all that is left of the labels is their distance. */
    boolean namesPlace() {
        return namesPlace;
    }

    /** Called after each name in an expression that is no number's. */
    void named(String name) {
        namesPlace = true;
        namesOffsetTable |= name.equals(SymbolTable.GLOBAL_OFFSET_TABLE);
        if (operator != null && cursor().peek() == '@') {
            operator = SuffixOperator.name(this);
        }
    }

    @Override
    protected String readModified(Expression value) {
        operator = "";
        try {
            dialect().expression(value);
            return operator;
        } finally {
            operator = null;
        }
    }
}
