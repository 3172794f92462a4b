package dev.tenon.machine.bfin;

import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.isa.table.SimpleKind;
import dev.tenon.target.Register;

/** The kinds for halves of registers, and for several registers that are written as one. */
final class RegisterParts {
    private RegisterParts() {}

    /** A data register, up to the dot before its half. */
    static OperandKind<Operands> stem() {
        return new SimpleKind<Operands>(
                "Rn",
                "half of a data register, such as r0.l",
                (operands, width) -> {
                    Register register = operands.register();
                    if (!register.bank().equals("r") || operands.suffix().length() != 1) {
                        return OperandKind.MISMATCH;
                    }
                    operands.cursor().skip(-".l".length());
                    return register.number();
                },
                (bits, width) -> "r" + bits);
    }

    static OperandKind<Operands> half() {
        return new SimpleKind<Operands>(
                ".x",
                "'.l' or '.h'",
                (operands, width) -> {
                    if (operands.cursor().acceptWord(".l")) {
                        return 0;
                    }
                    return operands.cursor().acceptWord(".h") ? 1 : OperandKind.MISMATCH;
                },
                (bits, width) -> bits == 0 ? ".l" : ".h");
    }

    /** Its value is the lower register. */
    static OperandKind<Operands> pair() {
        return new SimpleKind<Operands>(
                "pair",
                "r1:0 or r3:2",
                (operands, width) -> {
                    Register upper = operands.register();
                    if (!upper.bank().equals("r") || !operands.cursor().accept(':') || !operands.constant()) {
                        return OperandKind.MISMATCH;
                    }
                    long lower = operands.value().addend();
                    return (lower == 0 || lower == 2) && upper.number() == lower + 1 ? lower : OperandKind.UNSUITABLE;
                },
                (bits, width) -> bits == 0 || bits == 2 ? "r" + (bits + 1) + ":" + bits : null);
    }

    /** The registers from the highest down to a number, which is its value. */
    static OperandKind<Operands> run(String highest, int number) {
        return new SimpleKind<Operands>(
                highest + ":n",
                highest + ":0 to " + highest + ":" + number,
                (operands, width) -> {
                    if (!operands.cursor().acceptWord(highest)
                            || !operands.cursor().accept(':')
                            || !operands.constant()) {
                        return OperandKind.MISMATCH;
                    }
                    long lowest = operands.value().addend();
                    return lowest >= 0 && lowest <= number ? lowest : OperandKind.UNSUITABLE;
                },
                (bits, width) -> bits <= number ? highest + ":" + bits : null);
    }
}
