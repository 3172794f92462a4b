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
        if (!operands.number(false)) {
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
            case "known" -> value.isConstant();
            case "short" -> !operands.features().has("wide") || (value.isConstant() && value.addend() == (short) value.addend());
            default -> false;
        };
    }

    /** GNU as leaves a relocation even for a number, in a jump or where the linker may shorten the instruction. */
    private boolean isLeftToLinker(Operands operands) {
        RelocationRule rule = operands.relocation(use(), "");
        return use().startsWith("address") || use().startsWith("offset") || (rule != null && rule.is(RelocationRule.Flag.ALWAYS));
    }

    @Override
    public @Nullable String print(long bits, int width) {
        String text = model.print(bits, width);
        boolean isPlain = isLabel() ? size == Byte.SIZE : !use().startsWith("address") && !use().startsWith("offset") && !unsized.equals("none");
        return text == null || isPlain ? text : text + ":" + size;
    }
}
