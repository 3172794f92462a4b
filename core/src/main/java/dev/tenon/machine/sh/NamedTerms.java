package dev.tenon.machine.sh;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.expression.Operator;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Cursor;
import org.jspecify.annotations.Nullable;

/** Reads the terms of the SH-5's expressions that start with a name: symbols, and {@code datalabel} before one. */
final class NamedTerms {
    private final Assembly assembly;
    private final MediaOperands operands;
    private final Cursor cursor;
    private final MediaLabels labels;
    private final boolean hasModes;

    /** Set while the dialect reads a name that has been offered here already. */
    private boolean isReadingName;

    private boolean isAfterDataLabel;
    private @Nullable Symbol lastNamed;

    NamedTerms(Assembly assembly, MediaOperands operands, MediaLabels labels, boolean hasModes) {
        this.assembly = assembly;
        this.operands = operands;
        this.labels = labels;
        this.hasModes = hasModes;
        cursor = operands.cursor();
    }

    /** The symbol from which an assignment takes its mode. */
    @Nullable
    Symbol lastNamed() {
        return lastNamed;
    }

    /** False if the dialect is to read the term itself. */
    boolean read(Expression result) {
        if (isReadingName || !cursor.startsName(cursor.peek())) {
            return false;
        }
        if (cursor.acceptWord("datalabel")) {
            readDataLabel(result);
            return true;
        }
        isReadingName = true;
        try {
            operands.dialect().term(result);
        } finally {
            isReadingName = false;
        }
        if (result.isSymbol()) {
            lastNamed = result.symbol();
            result.symbol().set(isAfterDataLabel ? 0 : MediaLabels.NAMED_PLAINLY);
            operands.named(assembly.symbols().nameOf(result.symbol()));
        }
        return true;
    }

    private void readDataLabel(Expression result) {
        int start = cursor.at();
        isAfterDataLabel = true;
        try {
            readSum(result);
        } finally {
            isAfterDataLabel = false;
        }
        if (!result.isSymbol() && !result.isConstant()) {
            throw cursor.errorFrom(Problem.EXPRESSION, start, "datalabel takes a symbol, perhaps with a number added");
        }
        if (result.isSymbol() && hasModes) {
            result.set(Expression.of(labels.dataLabelOf(result.symbol()), result.addend()));
        }
    }

    /** Reads a term, or a sum in parentheses. The dialect is in the middle of an expression, and cannot start another. */
    private void readSum(Expression result) {
        if (!cursor.accept('(')) {
            operands.dialect().term(result);
            return;
        }
        readSum(result);
        while (cursor.next() == '+' || cursor.next() == '-') {
            Operator operator = cursor.take() == '+' ? Operator.ADD : Operator.SUBTRACT;
            Expression more = new Expression();
            readSum(more);
            operands.dialect().combine(result, operator, more);
        }
        cursor.expect(')');
    }
}
