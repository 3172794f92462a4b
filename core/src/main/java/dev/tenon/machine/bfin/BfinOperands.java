package dev.tenon.machine.bfin;

import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.assembly.symbol.SymbolTable;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.match.SuffixOperator;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import dev.tenon.target.Features;

/** Blackfin's numbers, which stand among signs and keywords, and have the operators of C. */
final class BfinOperands extends Operands {
    private final SymbolTable symbols;

    BfinOperands(OperandReader dialect, InstructionTable table, Features features, SymbolTable symbols) {
        super(dialect, table, features);
        this.symbols = symbols;
    }

    /** Any other text is for another row, and must make no symbol. */
    private boolean isExpressionNext() {
        Cursor cursor = cursor();
        int start = cursor.at();
        while ("+-~(".indexOf(cursor.next()) >= 0) {
            cursor.skip(1);
        }
        boolean isTerm = Chars.continuesName(cursor.peek()) && register().bank().isEmpty();
        cursor.word();
        boolean isKeyword = cursor.next() == '[' || Chars.continuesName(cursor.peek());
        isKeyword |= cursor.accept('(') && register().bank().length() == 1;
        cursor.moveTo(start);
        return isTerm && !isKeyword;
    }

    @Override
    protected String readModified(Expression value) {
        if (!isExpressionNext()) {
            value.clear();
            return "";
        }
        int start = cursor().at();
        int symbolsRead = dialect().symbolsRead();
        dialect().expressionAsInC(value);
        if (value.isConstant() && dialect().symbolsRead() == symbolsRead + 1) {
            keepName(value, start);
        }
        if (value.isConstant() && value.addend() >> Integer.SIZE > 0) {
            warnIfMatched("the number does not fit in 32 bits, so its upper bits are left out");
            value.extendSignOf32Bits();
        }
        return SuffixOperator.name(this);
    }

    /** GNU as does not put a symbol's value in its place here, so that {@code r0.h = name} is the upper half of that. */
    private void keepName(Expression value, int start) {
        Cursor cursor = cursor();
        int end = cursor.at();
        cursor.moveTo(start);
        while (cursor.at() < end && !Chars.startsName(cursor.peek())) {
            cursor.moveTo(Math.max(cursor.nameEnd(), cursor.at() + 1));
        }
        Symbol named = symbols.find(cursor.word());
        if (named != null && named.isAbsolute()) {
            value.set(Expression.of(named, value.addend() - named.value()));
        }
        cursor.moveTo(end);
    }
}
