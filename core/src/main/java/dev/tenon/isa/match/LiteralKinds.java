package dev.tenon.isa.match;

import dev.tenon.isa.table.LinearCodec;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.isa.table.SimpleKind;
import dev.tenon.source.text.Text;

/** The kinds for what a row spells out. */
public final class LiteralKinds {
    private LiteralKinds() {}

    /** A word that stands for itself, in any letter case. */
    public static SimpleKind<Operands> word(String text) {
        String word = Text.lower(text);
        return new SimpleKind<Operands>(
                text,
                "'" + text + "'",
                (operands, width) -> operands.cursor().acceptWord(word) ? 0 : OperandKind.MISMATCH,
                (bits, width) -> text);
    }

    /** A number that stands for itself. */
    static NumberKind number(String text) {
        long number = Long.parseLong(text);
        return new NumberKind(new LinearCodec("=" + text), NumberKind.Role.NUMBER, null) {
            @Override
            public long parse(Operands operands, int width) {
                return operands.constant() ? encode(operands.value().addend(), width) : MISMATCH;
            }

            @Override
            public long encode(long value, int width) {
                return value == number ? 0 : UNSUITABLE;
            }

            @Override
            public String placeholder(String label) {
                return text;
            }
        };
    }

    /** A number that does not start with a parenthesis, which would make it an addressing mode. */
    static NumberKind bare(NumberKind model) {
        return new NumberKind(model) {
            @Override
            public long parse(Operands operands, int width) {
                return operands.cursor().next() == '(' ? MISMATCH : model.parse(operands, width);
            }
        };
    }

    /** Any number that is known at once, for a hook to work with. */
    static SimpleKind<Operands> constant() {
        return new SimpleKind<Operands>(
                "number",
                "a number that is known by now",
                (operands, width) -> operands.constant() ? 0 : OperandKind.MISMATCH,
                (bits, width) -> null);
    }

    /** A symbol, perhaps with a number added, for the steps of an expansion to read again. */
    static SimpleKind<Operands> symbol() {
        return new SimpleKind<Operands>(
                "symbol",
                "a symbol",
                (operands, width) -> operands.number(true)
                                && operands.value().isSymbol()
                                && operands.modifier().isEmpty()
                        ? 0
                        : OperandKind.MISMATCH,
                (bits, width) -> null);
    }

    /** Any expression without an operator, for the steps of an expansion to read again. */
    static SimpleKind<Operands> expression() {
        return new SimpleKind<Operands>(
                "symbol",
                "a symbol",
                (operands, width) ->
                        operands.number(true) && operands.modifier().isEmpty() ? 0 : OperandKind.MISMATCH,
                (bits, width) -> null);
    }
}
