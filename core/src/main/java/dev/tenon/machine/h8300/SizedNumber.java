package dev.tenon.machine.h8300;

import dev.tenon.assembly.expression.Expression;
import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import dev.tenon.target.RelocationRule;
import org.jspecify.annotations.Nullable;

/** A number that may state its size after a colon. The table says what a form takes where the size is left out. */
final class SizedNumber extends NumberKind {
    private static final int LONG_ADDRESS = 24;

    private final int size;
    private final String unsized;
    private final NumberKind model;

    SizedNumber(int size, String unsized, NumberKind model) {
        super(model);
        this.size = size;
        this.unsized = unsized;
        this.model = model;
    }

    @Override
    public long parse(Operands operands, int width) {
        Cursor cursor = operands.cursor();
        int start = cursor.at();
        String warning = operands.warning();
        if ((cursor.next() == '(' && isParenthesised(cursor)) || isStepped(operands) || !operands.number(false)) {
            return MISMATCH;
        }
        Expression value = operands.value();
        String stated = cursor.accept(':') ? cursor.word() : "";
        int end = cursor.at();
        if (stated.isEmpty() ? !takesUnsized(operands, value) : !takesSize(stated)) {
            return UNSUITABLE;
        }
        cursor.moveTo(start);
        long bits = model.parse(operands, width);
        cursor.moveTo(end);
        if (size == Byte.SIZE && unsized.equals("none")) {
            // Such an address lies in the last page, and only its low byte is held.
            operands.warnIfMatched(warning);
        }
        return bits >= 0 && isLeftToLinker(operands) ? DEFERRED : bits;
    }

    /** True at a register with a sign before it. */
    private static boolean isStepped(Operands operands) {
        Cursor cursor = operands.cursor();
        int start = cursor.at();
        boolean isStepped = (cursor.accept('-') || cursor.accept('+'))
                && !operands.register().bank().isEmpty();
        cursor.moveTo(start);
        return isStepped;
    }

    /** True where the parenthesis opens an offset and a register, and no expression. */
    private static boolean isParenthesised(Cursor cursor) {
        int depth = 1;
        for (int ahead = 1; depth > 0 && cursor.at() + ahead < cursor.end(); ahead++) {
            int next = cursor.peek(ahead);
            if (next == ',' || next == ':') {
                return true;
            }
            depth += (next == '(' ? 1 : 0) - (next == ')' ? 1 : 0);
        }
        return false;
    }

    /** An address of 24 bits is held in 32, but for that of a jump. */
    private boolean takesSize(String stated) {
        if (use().equals("target")) {
            return Text.hasWord("8 16 24", stated);
        }
        boolean isLong = size == Integer.SIZE && !use().equals("word") && stated.equals(Integer.toString(LONG_ADDRESS));
        return isLong || stated.equals(Integer.toString(size));
    }

    private boolean takesUnsized(Operands operands, Expression value) {
        return switch (unsized) {
            case "any" -> true;
            case "near" ->
                (int) value.addend() == (byte) value.addend()
                        || !operands.features().has("h");
            case "hoped" -> !value.isConstant() || value.addend() == (short) value.addend();
            case "known" -> value.isConstant();
            case "short" ->
                !operands.features().has("wide") || (value.isConstant() && value.addend() == (short) value.addend());
            default -> false;
        };
    }

    /** GNU as leaves a relocation even for a number, in a jump or where the linker may shorten the instruction. */
    private boolean isLeftToLinker(Operands operands) {
        RelocationRule rule = operands.relocation(use(), "");
        return use().startsWith("address")
                || use().startsWith("offset")
                || (rule != null && rule.is(RelocationRule.Flag.ALWAYS));
    }

    @Override
    public @Nullable String print(long bits, int width) {
        String text = model.print(bits, width);
        boolean isPlain = isLabel()
                ? size == Byte.SIZE
                : !use().startsWith("address") && !use().startsWith("offset") && !unsized.equals("none");
        return text == null || isPlain ? text : text + ":" + size;
    }
}
