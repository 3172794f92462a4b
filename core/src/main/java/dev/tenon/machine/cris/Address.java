package dev.tenon.machine.cris;

import dev.tenon.assembly.expression.Expression;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.isa.table.SimpleKind;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import dev.tenon.target.Register;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An address in brackets that takes a prefix before its instruction. */
final class Address {
    private static final int NONE = -1;
    private static final int BASE_AND_INDEX = 0x0540;
    private static final int BASE_AND_MEMORY = 0x0940;
    private static final int INDIRECT = 0x0970;
    private static final int STEPS = 0x0400;

    /** The register that is given the address. */
    private int assigned = NONE;

    private int base = NONE;

    /** The whole prefix, if it holds no number. */
    private int prefix = NONE;

    /** What is added to the base, or without a base the address. */
    private @Nullable Expression offset;

    private String operator = "";

    /** The variety is "assigned", "plain", or "any", which is the same as plain but takes a register by itself too. */
    static OperandKind<Operands> kind(String variety) {
        String example = variety.equals("assigned") ? "[Rn=Rm+offset]" : "[Rn+offset]";
        return new SimpleKind<>(
                example,
                "an address such as " + example,
                (operands, width) -> {
                    Address address = read(operands);
                    if (address == null || (address.isRegister() && !variety.equals("any"))) {
                        return OperandKind.MISMATCH;
                    }
                    boolean suits = variety.equals("assigned") == (address.assigned != NONE);
                    return suits ? Math.max(0, address.assigned) : OperandKind.MISMATCH;
                },
                (bits, width) -> null);
    }

    /** Null if there is none at the cursor. */
    static @Nullable Address read(Operands operands) {
        Address address = new Address();
        Cursor cursor = operands.cursor();
        return cursor.accept('[') && address.readInside(operands) && cursor.accept(']') ? address : null;
    }

    boolean isRegister() {
        return prefix == NONE && offset == null;
    }

    boolean assigns() {
        return assigned != NONE;
    }

    private boolean readInside(Operands operands) {
        Cursor cursor = operands.cursor();
        if (cursor.accept('[')) {
            return readPointer(operands, INDIRECT);
        }
        base = register(operands);
        if (base == NONE) {
            return readOffset(operands);
        }
        if (cursor.accept('=')) {
            assigned = base;
            base = register(operands);
        }
        if (base == NONE || cursor.next() == ']') {
            return !assigns();
        }
        if (cursor.next() == '-') {
            return readOffset(operands);
        }
        if (!cursor.accept('+') || cursor.next() == ']') {
            return false;
        }
        if (cursor.accept('[')) {
            boolean isWhole = readPointer(operands, BASE_AND_MEMORY | base << 12) && cursor.accept('.');
            return isWhole && addSize(Text.lower(cursor.word()));
        }
        int index = register(operands);
        if (index == NONE) {
            return readOffset(operands);
        }
        prefix = BASE_AND_INDEX | index << 12 | base;
        return addSize(operands.suffix());
    }

    private boolean readPointer(Operands operands, int opcode) {
        int pointer = register(operands);
        prefix = opcode | pointer | (operands.cursor().accept('+') ? STEPS : 0);
        return pointer != NONE && operands.cursor().accept(']');
    }

    private boolean addSize(String letter) {
        int size = List.of("b", "w", "d").indexOf(letter);
        prefix |= size << 4;
        return size >= 0;
    }

    private boolean readOffset(Operands operands) {
        if (!operands.number(false) || operands.value().isBig()) {
            return false;
        }
        offset = operands.value();
        operator = operands.modifier();
        return true;
    }

    private static int register(Operands operands) {
        int start = operands.cursor().at();
        Register register = operands.register();
        if (register.bank().equals("r") || register.bank().equals("pc")) {
            return register.number();
        }
        operands.cursor().moveTo(start);
        return NONE;
    }

    void storePrefix(Instructions instructions) {
        if (prefix != NONE) {
            instructions.storeBits(prefix, 2);
        } else if (offset == null) {
            instructions.storeOffset(base, Expression.constant(0), "");
        } else if (base == NONE) {
            instructions.storeImmediate(INDIRECT, offset, operator, 4);
        } else {
            instructions.storeOffset(base, offset, operator);
        }
    }
}
