package dev.tenon.machine.vax;

import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.expression.FloatFormat;
import dev.tenon.isa.match.Operands;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import dev.tenon.target.Register;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** One operand, as it is written. The numbers of the modes are those of the byte that starts it. */
final class Specifier {
    static final int INDEXED = 0x40;
    static final int REGISTER = 0x50;
    static final int REGISTER_DEFERRED = 0x60;
    static final int AUTODECREMENT = 0x70;
    static final int AUTOINCREMENT = 0x80;
    static final int BYTE_DISPLACEMENT = 0xA0;
    static final int WORD_DISPLACEMENT = 0xC0;
    static final int LONG_DISPLACEMENT = 0xE0;

    /** Added to a mode from {@link #AUTOINCREMENT} on, or to {@link #REGISTER}. */
    static final int DEFERRED = 0x10;

    static final int PC = 15;
    static final int NONE = -1;

    int index = NONE;
    int register = NONE;

    /** Only for a mode that has no value. */
    int mode = NONE;

    boolean isDeferred;
    boolean isImmediate;

    /** The letter before a grave accent, or 0. */
    int sizeLetter;

    Expression value = Expression.constant(0);

    /** The bits of a floating-point immediate. */
    @Nullable
    BigInteger real;

    private final Operands operands;
    private final Cursor cursor;

    private Specifier(Operands operands) {
        this.operands = operands;
        this.cursor = operands.cursor();
    }

    /** Null if no operand comes next. */
    static @Nullable Specifier read(Operands operands, FloatFormat format) {
        Specifier operand = new Specifier(operands);
        return operand.readBase(format) && operand.readIndex() ? operand : null;
    }

    static int displacementMode(int size) {
        return BYTE_DISPLACEMENT + 2 * DEFERRED * Integer.numberOfTrailingZeros(size);
    }

    /** The bytes that a letter asks for; 0 if none does. */
    int statedSize() {
        int power = "bwl".indexOf(sizeLetter);
        return power < 0 ? 0 : 1 << power;
    }

    private boolean readBase(FloatFormat format) {
        isDeferred = cursor.accept('*');
        if (cursor.peek(1) == '`' && "bwlis".indexOf(Chars.lower(cursor.peek())) >= 0) {
            sizeLetter = Chars.lower(cursor.peek());
            cursor.skip(2);
        }
        isImmediate = cursor.accept('$');
        if (isImmediate && cursor.peek() == '0' && "fdgh".indexOf(Chars.lower(cursor.peek(1))) >= 0) {
            cursor.skip(2);
            real = operands.dialect().floatBits(format);
            return !isDeferred;
        }
        if (!isImmediate && readPlainMode()) {
            return mode != AUTODECREMENT || !isDeferred;
        }
        if (!operands.number(true)) {
            return false;
        }
        value = operands.value();
        if (cursor.text()[cursor.at() - 1] == '+') {
            // An expression may lack its last term, but (r1)+ is a register without its percent sign.
            return false;
        }
        if (cursor.next() == '(') {
            isImmediate = false;
            return readRegisterInParentheses();
        }
        return true;
    }

    private boolean readPlainMode() {
        int start = cursor.at();
        if (readRegister()) {
            mode = REGISTER;
        } else if (cursor.accept('-') && readRegisterInParentheses()) {
            mode = AUTODECREMENT;
        } else {
            cursor.moveTo(start);
            if (!readRegisterInParentheses()) {
                cursor.moveTo(start);
                return false;
            }
            mode = cursor.accept('+') ? AUTOINCREMENT : REGISTER_DEFERRED;
        }
        return true;
    }

    private boolean readRegisterInParentheses() {
        return cursor.accept('(') && readRegister() && cursor.accept(')');
    }

    private boolean readRegister() {
        Register found = operands.register();
        register = found.bank().isEmpty() ? NONE : found.number();
        return register != NONE;
    }

    private boolean readIndex() {
        if (!cursor.accept('[')) {
            return true;
        }
        Register found = operands.register();
        index = found.number();
        return !found.bank().isEmpty() && index != PC && cursor.accept(']') && (mode != REGISTER || isDeferred);
    }
}
