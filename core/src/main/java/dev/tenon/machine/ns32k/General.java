package dev.tenon.machine.ns32k;

import dev.tenon.assembly.expression.Expression;
import dev.tenon.isa.match.Operands;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import dev.tenon.target.Register;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A general operand, as it is written. The numbers of the modes are those of its field. */
final class General {
    static final int BITS = 5;
    static final int REGISTER_RELATIVE = 8;
    static final int MEMORY_RELATIVE = 16;
    static final int IMMEDIATE = 20;
    static final int ABSOLUTE = 21;
    static final int EXTERNAL = 22;
    static final int TOP_OF_STACK = 23;
    static final int MEMORY_SPACE = 24;
    static final int PC_RELATIVE = 27;
    static final int INDEXED = 28;
    static final String SCALES = "bwdq";

    int mode;

    /** In the order that they are stored. */
    final List<Expression> values = new ArrayList<>(2);

    @Nullable
    BigInteger real;

    /** Below 0 if there is no index. */
    int scale = -1;

    int index;

    private final Operands operands;
    private final Cursor cursor;

    private General(Operands operands) {
        this.operands = operands;
        this.cursor = operands.cursor();
    }

    /** Null if no operand of that type comes next. */
    static @Nullable General read(Operands operands, Access access) {
        General operand = new General(operands);
        if (!operand.readBase(access) || !operand.readIndex()) {
            return null;
        }
        return operand.mode == IMMEDIATE && (access.isWritten() || operand.scale >= 0) ? null : operand;
    }

    int field() {
        return scale < 0 ? mode : INDEXED + scale;
    }

    private boolean readBase(Access access) {
        int start = cursor.at();
        Register register = operands.register();
        if (register.bank().equals("r")
                || register.bank().equals("f")
                || register.bank().equals("tos")) {
            mode = register.bank().equals("tos") ? TOP_OF_STACK : register.number();
            return true;
        }
        cursor.moveTo(start);
        if (cursor.acceptWord("ext") && cursor.accept('(')) {
            mode = EXTERNAL;
            return readValue() && cursor.accept(')') && cursor.accept('+') && readValue();
        }
        cursor.moveTo(start);
        boolean isAbsolute = cursor.accept('@');
        mode = isAbsolute || access.isAddress() ? ABSOLUTE : IMMEDIATE;
        if (access.isReal() && cursor.peek() == '0' && "fd".indexOf(Chars.lower(cursor.peek(1))) >= 0) {
            cursor.skip(2);
            real = operands.dialect().floatBits(access.format());
            return !isAbsolute;
        }
        return readValue() && (isAbsolute || !cursor.accept('(') || readAfterParenthesis());
    }

    private boolean readAfterParenthesis() {
        Register base = operands.register();
        if (!base.bank().isEmpty()) {
            mode = base.number() + (base.bank().equals("r") ? REGISTER_RELATIVE : MEMORY_SPACE);
            return (base.bank().equals("r") || base.bank().equals("base")) && cursor.accept(')');
        }
        if (!readValue() || !cursor.accept('(')) {
            return false;
        }
        values.add(values.remove(0));
        base = operands.register();
        mode = MEMORY_RELATIVE + base.number();
        boolean isPointer = base.bank().equals("base") && MEMORY_SPACE + base.number() != PC_RELATIVE;
        return isPointer && cursor.accept(')') && cursor.accept(')');
    }

    private boolean readValue() {
        return operands.number(true) && values.add(operands.value());
    }

    private boolean readIndex() {
        if (!cursor.accept('[')) {
            return true;
        }
        Register register = operands.register();
        index = register.number();
        if (!register.bank().equals("r") || !cursor.accept(':') || SCALES.indexOf(cursor.peek()) < 0) {
            return false;
        }
        scale = SCALES.indexOf(cursor.peek());
        cursor.skip(1);
        return cursor.accept(']');
    }
}
