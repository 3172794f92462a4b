package dev.tenon.machine.metag;

import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.symbol.SymbolTable;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.match.SuffixOperator;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import dev.tenon.target.Features;
import dev.tenon.target.Register;

/** Meta's registers, which may be written by unit and number, and its relocation operators. */
final class MetagOperands extends Operands {
    private static final String GLOBAL_OFFSET_TABLE = "__GLOBAL_OFFSET_TABLE__";

    private final RegisterNumbers numbers;
    private final SymbolTable symbols;
    private int flagCondition;

    MetagOperands(OperandReader dialect, MetagArchitecture table, Features features, SymbolTable symbols) {
        super(dialect, table, features);
        numbers = new RegisterNumbers(table.registers());
        this.symbols = symbols;
    }

    /** The condition that has been written among the flags; 0 for none. */
    int flagCondition() {
        return flagCondition;
    }

    void setFlagCondition(int condition) {
        flagCondition = condition;
    }

    /** Reads a register, whose bank is then its unit. */
    Register unitRegister() {
        return numbers.resolve(register(), suffix());
    }

    /** The plus signs that end {@code [A0.2+#4++]} are no part of the number. Like GNU as, this keeps 32 bits of that. */
    private void readBeforeStep(Expression value) {
        byte[] text = cursor().text();
        int end = cursor().at();
        while (end < cursor().end() && text[end] != ']') {
            end++;
        }
        boolean steps = text[end] == ']' && text[end - 1] == '+' && text[end - 2] == '+';
        byte hidden = text[end - 2];
        text[end - 2] = steps ? (byte) ']' : hidden;
        try {
            dialect().expression(value);
        } finally {
            text[end - 2] = hidden;
        }
        if (value.isConstant() && value.addend() >> Integer.SIZE > 0) {
            warnIfMatched("the number does not fit in 32 bits, so its upper bits are left out");
            value.extendSignOf32Bits();
        }
    }

    /** {@code HI(x@GOTOFF)} has the operator {@code hi@gotoff}, and {@code (x@GOT)} has {@code got}. */
    @Override
    protected String readModified(Expression value) {
        Cursor cursor = cursor();
        int start = cursor.at();
        String half = Text.lower(cursor.word());
        boolean isHalf = (half.equals("hi") || half.equals("lo")) && cursor.accept('(');
        if (!isHalf) {
            cursor.moveTo(start);
        }
        boolean isEnclosed = isHalf || (cursor.holds('@') && cursor.accept('('));
        readBeforeStep(value);
        String table = cursor.accept('@') ? Text.lower(cursor.word()) : "";
        if (!table.isEmpty()) {
            SuffixOperator.addRest(this, value, start);
        }
        if (isEnclosed) {
            cursor.expect(')');
        }
        if (!isHalf) {
            return table;
        }
        if (value.isConstant() && table.isEmpty()) {
            value.setConstant((half.equals("hi") ? value.addend() >> 16 : value.addend()) & 0xFFFF);
            return "";
        }
        if (value.isSymbol() && symbols.nameOf(value.symbol()).equals(GLOBAL_OFFSET_TABLE)) {
            return half + "@gotpc";
        }
        return table.isEmpty() ? half : half + "@" + table;
    }
}
