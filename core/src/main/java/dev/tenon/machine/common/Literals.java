package dev.tenon.machine.common;

import static dev.tenon.isa.OperandKind.MISMATCH;
import static dev.tenon.isa.OperandKind.UNSUITABLE;

import dev.tenon.isa.SimpleKind;

/** The kinds for what a row spells out. */
public final class Literals {
    private Literals() {}

    /** A word that stands for itself, in any letter case. */
    public static SimpleKind<Operands> word(String text) {
        return new SimpleKind<Operands>(
                text,
                "'" + text + "'",
                (operands, width) -> operands.cursor.acceptWord(text) ? 0 : MISMATCH,
                (bits, width) -> text);
    }

    /** A number that stands for itself. */
    public static SimpleKind<Operands> number(String text) {
        long number = Long.parseLong(text);
        return new SimpleKind<Operands>(
                text,
                text,
                (operands, width) -> !operands.constant() ? MISMATCH : operands.value.addend == number ? 0 : UNSUITABLE,
                (bits, width) -> text);
    }
}
