package dev.tenon.machine.tic54x;

import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.LinearCodec;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.isa.table.SimpleKind;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The kinds of operand that address memory, and the numbers that must be told from them. */
final class Addresses {
    /** The address of AR0. The other seven follow it, and then the stack pointer. */
    static final int FIRST_AUXILIARY = 16;

    private static final int AUXILIARIES = 8;
    private static final int STACK_POINTER = 8;
    private static final int FIRST_DUAL = 2;

    /** In the order of their numbers. An n stands for the register's digit. */
    private static final List<String> MODES =
            Text.words("*arn *arn- *arn+ *+arn *arn-0b *arn-0 *arn+0 *arn+0b *arn-% *arn-0% *arn+% *arn+0%");

    private static final List<String> DUAL_MODES = Text.words("*arn *arn- *arn+ *arn+0%");

    private Addresses() {}

    /** True for the bits of the operand {@code *+ARx}. */
    static boolean addsFirst(long operand) {
        return operand >> 3 == (1 << 4 | MODES.indexOf("*+arn"));
    }

    static OperandKind<Operands> indirect() {
        return modes(MODES, 0, AUXILIARIES, "an indirect address, such as *ar1+");
    }

    /** One of the two operands in memory that some instructions have. */
    static OperandKind<Operands> dual() {
        return modes(DUAL_MODES, FIRST_DUAL, 4, "*ARx, *ARx-, *ARx+ or *ARx+0% with ar2 to ar5");
    }

    private static OperandKind<Operands> modes(List<String> modes, int first, int count, String description) {
        return new SimpleKind<>(
                "*ARx",
                description,
                (operands, width) -> parse(operands.cursor(), modes, first, count),
                (bits, width) -> bits / count >= modes.size()
                        ? null
                        : modes.get((int) bits / count).replace('n', (char) ('0' + first + bits % count)));
    }

    private static long parse(Cursor cursor, List<String> modes, int first, int count) {
        if (cursor.next() != '*') {
            return OperandKind.MISMATCH;
        }
        StringBuilder mode = new StringBuilder();
        int register = -1;
        for (; !cursor.atEnd() && cursor.peek() != ',' && cursor.peek() != '|'; cursor.skip(1)) {
            boolean isNumber = Chars.isDigit(cursor.peek()) && Chars.lower(cursor.peek(-1)) == 'r';
            register = isNumber ? cursor.peek() - '0' - first : register;
            mode.append(isNumber ? 'n' : (char) Chars.lower(cursor.peek()));
        }
        int index = modes.indexOf(mode.toString());
        if (index < 0) {
            return OperandKind.MISMATCH;
        }
        return register < 0 || register >= count ? OperandKind.UNSUITABLE : (long) index * count + register;
    }

    /** An auxiliary register or the stack pointer, by its name or its address. */
    static OperandKind<Operands> movable() {
        return new SimpleKind<>(
                "ARx", "ar0 to ar7, or sp", (operands, width) -> parseMovable(operands), (bits, width) -> {
                    String name = bits == STACK_POINTER ? "sp" : "ar" + bits;
                    return bits > STACK_POINTER ? null : name;
                });
    }

    private static long parseMovable(Operands operands) {
        if (operands.cursor().acceptWord("sp")) {
            return STACK_POINTER;
        }
        if (!operands.constant()) {
            return OperandKind.MISMATCH;
        }
        long number = operands.value().addend() - FIRST_AUXILIARY;
        return number < 0 || number > STACK_POINTER ? OperandKind.UNSUITABLE : number;
    }

    /** An address, of which only the offset in its page is held. A register's may follow a #. */
    static final class Direct extends NumberKind {
        private final boolean isRegister;

        Direct(boolean isRegister) {
            super(new LinearCodec("u"), Role.NUMBER, "direct");
            this.isRegister = isRegister;
        }

        @Override
        public long parse(Operands operands, int width) {
            return !isRegister && operands.cursor().next() == '#' ? MISMATCH : super.parse(operands, width);
        }

        @Override
        public long encode(long value, int width) {
            return isRegister ? super.encode(value, width) : codec().truncate(value, width);
        }

        @Override
        public @Nullable String print(long bits, int width) {
            long auxiliary = bits - FIRST_AUXILIARY;
            return isRegister && auxiliary >= 0 && auxiliary < AUXILIARIES
                    ? "ar" + auxiliary
                    : super.print(bits, width);
        }

        @Override
        public String placeholder(String label) {
            return "address";
        }
    }

    /** A number of 16 bits, whose # may be left out where no address could stand. */
    static final class Immediate extends NumberKind {
        Immediate() {
            super(new LinearCodec("e"), Role.NUMBER, "word");
        }

        @Override
        public String print(long bits, int width) {
            return "#" + super.print(bits, width);
        }

        @Override
        public String placeholder(String label) {
            return "#number";
        }
    }

    /** What an address has above its lowest 16 bits. */
    static final class Upper extends NumberKind {
        Upper() {
            super(new LinearCodec("u"), Role.NUMBER, "upper");
        }

        @Override
        public long encode(long value, int width) {
            return super.encode(value >> Short.SIZE, width);
        }

        @Override
        public String print(long bits, int width) {
            return Text.hex(bits << Short.SIZE);
        }
    }
}
