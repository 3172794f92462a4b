package dev.tenon.machine.h8300;

import dev.tenon.isa.match.Operands;
import dev.tenon.isa.match.RegisterKind;
import dev.tenon.isa.table.Codec;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.source.text.Cursor;
import dev.tenon.target.Register;
import dev.tenon.target.RegisterFile;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The operands that are registers, but not just those of one bank. */
final class Registers {
    static final int STACK_POINTER = 7;

    private static final int BITS = 3;

    private Registers() {}

    /** A register that holds an address: er0 where addresses are wide, r0 on the first processor, and else either. */
    static final class Pointer extends RegisterKind {
        Pointer(RegisterFile file, Codec codec) {
            super(file, "l", "", codec);
        }

        @Override
        public long parse(Operands operands, int width) {
            return operands.cursor().acceptWord("sp")
                    ? codec().encode(STACK_POINTER, width)
                    : super.parse(operands, width);
        }

        @Override
        protected boolean takes(Register register, Operands operands) {
            boolean isWide = register.bank().equals("l") && operands.features().has("h");
            boolean isNarrow =
                    register.bank().equals("w") && !operands.features().has("wide");
            return (isWide || isNarrow) && operands.suffix().isEmpty();
        }
    }

    /** A register with a size, which is held above it as 1 to 3; or perhaps a pointer, with 0 there. */
    record Index(Pointer pointer, boolean takesPointer) implements OperandKind<Operands> {
        private static final List<String> SIZES = List.of("", "b", "w", "l");

        @Override
        public long parse(Operands operands, int width) {
            int start = operands.cursor().at();
            Register register = operands.register();
            int size = SIZES.indexOf(operands.suffix());
            if (size == 0 || register.bank().isEmpty()) {
                operands.cursor().moveTo(start);
                return takesPointer ? pointer.parse(operands, BITS) : MISMATCH;
            }
            // Only the low part of a register can be an index.
            int number = register.number() - (register.bank().equals("b") ? 1 << BITS : 0);
            boolean suits = size > 0 && SIZES.contains(register.bank()) && number >>> BITS == 0;
            return suits ? ((long) size << BITS) | number : UNSUITABLE;
        }

        @Override
        public @Nullable String print(long bits, int width) {
            long number = bits & STACK_POINTER;
            return switch (SIZES.get((int) (bits >> BITS))) {
                case "b" -> "r" + number + "l.b";
                case "w" -> "r" + number + ".w";
                case "l" -> "er" + number + ".l";
                default -> takesPointer ? "er" + number : null;
            };
        }

        @Override
        public String describe(int width) {
            return "a register such as " + (takesPointer ? "er1, " : "") + "r1l.b, r1.w or er1.l";
        }

        @Override
        public String placeholder(String label) {
            return "index";
        }
    }

    /** Up to four registers, held as how many follow the first, and then the first or the last. */
    record Range(RegisterKind register, String held) implements OperandKind<Operands> {
        private static final int MOST_FOLLOWING = 3;

        @Override
        public long parse(Operands operands, int width) {
            Cursor cursor = operands.cursor();
            boolean isEnclosed = cursor.accept('(');
            long first = register.parse(operands, BITS);
            long last = first >= 0 && cursor.accept('-') ? register.parse(operands, BITS) : first;
            if (last < 0 || (isEnclosed && !cursor.accept(')'))) {
                return MISMATCH;
            }
            long following = last - first;
            // Before H8SX, a list starts at a multiple of its length, and leaves out the stack pointer.
            boolean isAligned = first % (following > 1 ? 4 : 2) == 0 && last != STACK_POINTER;
            if (!isRange(first, last) || (!isAligned && !operands.features().has("sx"))) {
                return UNSUITABLE;
            }
            return (following << BITS) | (held.equals("first") ? first : last);
        }

        private boolean isRange(long first, long last) {
            long least = held.equals("any") ? 0 : 1;
            return first >= 0 && last <= STACK_POINTER && last - first >= least && last - first <= MOST_FOLLOWING;
        }

        @Override
        public @Nullable String print(long bits, int width) {
            long following = bits >> BITS;
            long first = (bits & STACK_POINTER) - (held.equals("first") ? 0 : following);
            return isRange(first, first + following) ? "er" + first + "-er" + (first + following) : null;
        }

        @Override
        public String describe(int width) {
            return "up to four registers in a row, such as er4-er6";
        }

        @Override
        public String placeholder(String label) {
            return "first-last";
        }
    }
}
