package dev.tenon.machine.mmix;

import dev.tenon.assembly.OperandReader;
import dev.tenon.source.text.Cursor;

/** In MMIXAL, whatever follows the operands is a comment, to the end of the line. */
final class OperandField {
    private OperandField() {}

    /** Where the operands end that start at this place. Statements in a comment after them are dropped. */
    static int end(OperandReader dialect, int start) {
        Cursor cursor = dialect.cursor();
        int resume = cursor.at();
        cursor.moveTo(start);
        cursor.next();
        while (skipTerm(cursor) && skipOperator(cursor)) {
            cursor.next();
        }
        int end = cursor.at();
        if (!cursor.atEnd()) {
            dialect.skipRestOfLine();
        }
        cursor.moveTo(resume);
        return end;
    }

    /** With the signs before it and the parentheses around it. False if nothing can follow. */
    private static boolean skipTerm(Cursor cursor) {
        while ("+-~(".indexOf(cursor.peek()) >= 0) {
            cursor.skip(1);
        }
        int first = cursor.peek();
        if (first == '"') {
            do {
                cursor.skip(cursor.peek() == '\\' ? 2 : 1);
            } while (cursor.at() < cursor.end() && cursor.peek() != '"');
            cursor.moveTo(Math.min(cursor.at() + 1, cursor.end()));
            return cursor.peek() == ',';
        }
        cursor.skip(first == '@' || first == '#' ? 1 : 0);
        if (first != '@') {
            cursor.moveTo(cursor.nameEnd());
        }
        while (cursor.peek() == ')') {
            cursor.skip(1);
        }
        return true;
    }

    private static boolean skipOperator(Cursor cursor) {
        int first = cursor.peek();
        boolean isPair = "<>=&|".indexOf(first) >= 0 && (cursor.peek(1) == first || "=>".indexOf(cursor.peek(1)) >= 0);
        boolean isOperator = isPair || ",+-*/<>&|^".indexOf(first) >= 0;
        if (isOperator) {
            cursor.skip(isPair ? 2 : 1);
        }
        return isOperator;
    }
}
