package dev.tenon.machine.m68hc11;

import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.isa.match.Operands;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;

/** Tells numbers from the other operands of the 68HC11 family. */
final class M68hc11Operands extends Operands {
    M68hc11Operands(OperandReader dialect, TableOptions options) {
        super(dialect, options.architecture(), options.features());
    }

    /** Where a branch's own field has not taken {@code .+N}, GNU as would jump to the address N. */
    @Override
    protected String readModified(Expression value) {
        Cursor cursor = cursor();
        boolean isFromDot = cursor.peek() == '.' && (cursor.peek(1) == '+' || cursor.peek(1) == '-');
        if (isFromDot && !hasAbsoluteTargets() && !features().has("xgate")) {
            throw new SourceError(
                    Problem.OPERANDS,
                    "a number after a dot is a branch's distance from its end, and does not fit here\nuse a label");
        }
        return super.readModified(value);
    }

    /** In MRI's syntax it starts an octal number. */
    @Override
    protected boolean takesAtSign() {
        return Chars.isDigit(cursor().peek(1));
    }

    /** A star starts an address in the direct page. XGATE and the others do not know each other's registers. */
    @Override
    protected boolean isRegister() {
        int start = cursor().at();
        boolean isImmediate = cursor().text()[start - 1] == '#';
        if (isImmediate || cursor().peek() == '*') {
            return !isImmediate;
        }
        String bank = register().bank();
        cursor().moveTo(start);
        return !bank.isEmpty() && bank.equals("r") == features().has("xgate");
    }
}
