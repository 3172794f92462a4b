package dev.tenon.isa.match;

import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.expression.Operator;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;

/** The ways in which machines write a relocation operator with its expression. */
enum OperatorStyle {
    NONE,
    /** {@code :lo12:x} */
    COLONS,
    /** {@code %lo(x)}, perhaps in more parentheses. The operator applies to all that follows it. */
    PERCENT,
    /** {@code lo8(x)} */
    FUNCTION,
    /** {@code @lo(x)}, to which more may be added. Two with the same operator may be subtracted. */
    AT_FUNCTION,
    /** {@code x@got} */
    SUFFIX;

    static OperatorStyle named(String example) {
        return switch (example) {
            case ":name:" -> COLONS;
            case "%name()" -> PERCENT;
            case "name()" -> FUNCTION;
            case "@name()" -> AT_FUNCTION;
            case "@name" -> SUFFIX;
            default -> NONE;
        };
    }

    /** Reads an expression, and returns the name of its operator, or nothing. */
    String read(Operands operands, Expression value) {
        Cursor cursor = operands.cursor();
        int start = cursor.at();
        String name = "";
        if (this == COLONS && cursor.accept(':')) {
            name = Text.lower(cursor.word());
            require(cursor.accept(':') && operands.isOperator(name), cursor, start);
        } else if (this == PERCENT && (cursor.peek() == '%' || cursor.peek() == '(')) {
            return afterPercent(operands, value);
        } else if (this == FUNCTION && Chars.isLetter(cursor.peek())) {
            return asFunction(operands, value);
        } else if (this == AT_FUNCTION && cursor.peek() == '@') {
            return afterAtSign(operands, value);
        } else if (this == SUFFIX) {
            return SuffixOperator.read(operands, value);
        }
        operands.readPlain(value);
        return name;
    }

    private static String afterPercent(Operands operands, Expression value) {
        Cursor cursor = operands.cursor();
        int start = cursor.at();
        int depth = 0;
        while (cursor.accept('(')) {
            depth++;
        }
        if (!cursor.accept('%') || Chars.isDigit(cursor.peek())) {
            cursor.moveTo(start);
            return NONE.read(operands, value);
        }
        String name = Text.lower(cursor.word());
        require(operands.isOperator(name), cursor, start);
        operands.readPlain(value);
        for (; depth > 0; depth--) {
            cursor.expect(')');
        }
        return name;
    }

    private static String asFunction(Operands operands, Expression value) {
        Cursor cursor = operands.cursor();
        int start = cursor.at();
        String name = Text.lower(cursor.word());
        if (!cursor.accept('(') || !operands.isOperator(name)) {
            cursor.moveTo(start);
            return NONE.read(operands, value);
        }
        operands.readPlain(value);
        cursor.expect(')');
        return name;
    }

    private static String afterAtSign(Operands operands, Expression value) {
        Cursor cursor = operands.cursor();
        int start = cursor.at();
        String name = oneAfterAtSign(operands, value);
        if (cursor.next() != '-' || cursor.peek(1) != '@') {
            SuffixOperator.addRest(operands, value, start);
            return name;
        }
        cursor.skip(1);
        Expression subtracted = new Expression();
        if (!oneAfterAtSign(operands, subtracted).equals(name)) {
            throw cursor.errorFrom(Problem.RELOCATION, start, "both sides of a difference need the same operator");
        }
        operands.dialect().combine(value, Operator.SUBTRACT, subtracted);
        return "";
    }

    private static String oneAfterAtSign(Operands operands, Expression value) {
        Cursor cursor = operands.cursor();
        int start = cursor.at();
        cursor.skip(1);
        String name = Text.lower(cursor.word());
        require(operands.isOperator(name), cursor, start);
        cursor.expect('(');
        operands.readPlain(value);
        cursor.expect(')');
        return name;
    }

    private static void require(boolean isKnown, Cursor cursor, int start) {
        if (!isKnown) {
            throw cursor.errorFrom(Problem.RELOCATION, start, "there is no such relocation operator");
        }
    }
}
