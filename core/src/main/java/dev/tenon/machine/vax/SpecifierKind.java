package dev.tenon.machine.vax;

import dev.tenon.assembly.expression.FloatFormat;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.AddedUnits;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.source.text.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An operand in any addressing mode.
 *
 * @param size that of an immediate
 * @param isAddress whether the instruction wants a place, and no value
 * @param takesRegister false where that place must be in memory
 */
record SpecifierKind(int size, FloatFormat format, boolean isAddress, boolean takesRegister, List<String> registers)
        implements OperandKind<Operands> {
    static final int SHORT_LITERALS = 64;

    @Override
    public long parse(Operands operands, int width) {
        Specifier operand = Specifier.read(operands, format);
        if (operand == null) {
            return MISMATCH;
        }
        return operand.mode == Specifier.REGISTER && !operand.isDeferred && !takesRegister ? UNSUITABLE : 0;
    }

    @Override
    public boolean addsUnits() {
        return true;
    }

    @Override
    public @Nullable String print(long bits, int width) {
        return null;
    }

    @Override
    public @Nullable String print(long bits, int width, AddedUnits added) {
        if (!added.has(2) || (added.peek(1) & 0xF0) != Specifier.INDEXED) {
            return printBase(added, takesRegister);
        }
        int index = (int) added.next(1) & Specifier.PC;
        String base = printBase(added, false);
        return base == null || index == Specifier.PC ? null : base + "[" + nameOf(index) + "]";
    }

    private @Nullable String printBase(AddedUnits added, boolean mayBeRegister) {
        if (!added.has(1)) {
            return null;
        }
        int first = (int) added.next(1);
        int mode = first & 0xF0;
        String register = nameOf(first & Specifier.PC);
        if (first < SHORT_LITERALS) {
            return isAddress ? null : "$" + first;
        }
        if (mode >= Specifier.BYTE_DISPLACEMENT) {
            return printDisplacement(first, added);
        }
        if (mode >= Specifier.AUTOINCREMENT && (first & Specifier.PC) == Specifier.PC) {
            return printImmediate(mode != Specifier.AUTOINCREMENT, added);
        }
        return switch (mode) {
            case Specifier.INDEXED -> null;
            case Specifier.REGISTER -> mayBeRegister ? register : null;
            case Specifier.REGISTER_DEFERRED -> "(" + register + ")";
            case Specifier.AUTODECREMENT -> "-(" + register + ")";
            default -> (mode == Specifier.AUTOINCREMENT ? "(" : "*(") + register + ")+";
        };
    }

    private @Nullable String printImmediate(boolean isDeferred, AddedUnits added) {
        int count = isDeferred ? 4 : size;
        if (!added.has(count) || (isAddress && !isDeferred)) {
            return null;
        }
        long low = added.next(Math.min(count, Long.BYTES));
        String digits = count > Long.BYTES
                ? Long.toHexString(added.next(Long.BYTES)) + Text.hexDigits(low, 2 * Long.BYTES)
                : Long.toHexString(low);
        return (isDeferred ? "*$0x" : "$0x") + digits;
    }

    private @Nullable String printDisplacement(int first, AddedUnits added) {
        int power = (first - Specifier.BYTE_DISPLACEMENT) / (2 * Specifier.DEFERRED);
        if (!added.has(1 << power)) {
            return null;
        }
        long distance = added.nextSigned(1 << power);
        String start = ((first & Specifier.DEFERRED) != 0 ? "*" : "")
                + (Specifiers.sizeOf(distance) == 1 << power ? "" : "bwl".charAt(power) + "`");
        return start
                + ((first & Specifier.PC) == Specifier.PC
                        ? added.aim(distance + added.length())
                        : distance + "(" + nameOf(first & Specifier.PC) + ")");
    }

    private String nameOf(int register) {
        return registers.get(register);
    }

    @Override
    public String describe(int width) {
        return takesRegister ? "an operand, such as %r0, $1, 4(%ap) or a label" : "an operand in memory";
    }

    @Override
    public String placeholder(String label) {
        return isAddress ? "address" : "operand";
    }
}
