package dev.tenon.machine.common;

import dev.tenon.isa.OperandKind;
import org.jspecify.annotations.Nullable;

/** An operand kind that is made of functions. */
public record Kind(String placeholder, String description, Reader reader, Printer printer)
        implements OperandKind<Operands> {
    public interface Reader {
        long read(Operands operands, int width);
    }

    public interface Printer {
        @Nullable
        String print(long bits, int width);
    }

    /** A word that stands for itself, in any letter case. */
    public static Kind word(String text) {
        return new Kind(
                text,
                "'" + text + "'",
                (operands, width) -> operands.cursor.acceptWord(text) ? 0 : MISMATCH,
                (bits, width) -> text);
    }

    /** A number that stands for itself. */
    public static Kind number(String text) {
        long number = Long.parseLong(text);
        return new Kind(
                text,
                text,
                (operands, width) -> !operands.constant() ? MISMATCH : operands.value.addend == number ? 0 : UNSUITABLE,
                (bits, width) -> text);
    }

    @Override
    public long parse(Operands operands, int width) {
        return reader.read(operands, width);
    }

    @Override
    public @Nullable String print(long bits, int width) {
        return printer.print(bits, width);
    }

    @Override
    public String describe(int width) {
        return description;
    }

    @Override
    public String placeholder(String label) {
        return placeholder;
    }
}
