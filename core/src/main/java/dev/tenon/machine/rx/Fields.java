package dev.tenon.machine.rx;

import dev.tenon.isa.match.Operands;
import dev.tenon.isa.match.RegisterKind;
import dev.tenon.isa.table.Codec;
import dev.tenon.isa.table.ListedCodec;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.isa.table.SimpleKind;

/** The fields that do not hold just a number. */
final class Fields {
    /** The shortest branches go 3 to 10 bytes forwards. */
    static final Codec SKIP = ListedCodec.of("3,4,5,6,7,8=0,9=1,10=2");

    private static final int POSITION_BITS = 5;
    private static final int POSITION = (1 << POSITION_BITS) - 1;
    private static final int REGISTER_BITS = 4;

    private Fields() {}

    /** A number that is negated or inverted before it is held, or that counts as half a word with its sign. */
    record Changed(String change, Codec held) implements Codec {
        private long changed(long value) {
            return switch (change) {
                case "negated" -> (int) -value;
                case "inverted" -> (int) ~value;
                default -> value >>> Short.SIZE == 0 ? (short) value : value;
            };
        }

        @Override
        public long encode(long value, int width) {
            return held.encode(changed(value), width);
        }

        @Override
        public long decode(long bits, int width) {
            return changed(held.decode(bits, width));
        }

        @Override
        public String describe(int width) {
            return held.describe(width);
        }
    }

    /** Where a field starts in the source and in the result, and its width. Held are its end, its start and the shift. */
    static OperandKind<Operands> bitField() {
        return new SimpleKind<Operands>("#from, #to, #width", "three numbers", Fields::readBitField, (bits, width) -> {
            long to = (bits >> POSITION_BITS) & POSITION;
            long size = (((bits >> (2 * POSITION_BITS)) - to - 1) & POSITION) + 1;
            boolean isField = bits >> (3 * POSITION_BITS) == 0 && to + size <= Integer.SIZE;
            return isField ? "#" + ((to - bits) & POSITION) + ", #" + to + ", #" + size : null;
        });
    }

    private static long readBitField(Operands operands, int width) {
        long[] numbers = new long[3];
        for (int i = 0; i < numbers.length; i++) {
            if ((i > 0 && !operands.cursor().accept(',')) || !operands.cursor().accept('#') || !operands.constant()) {
                return OperandKind.MISMATCH;
            }
            numbers[i] = operands.value().addend();
        }
        long from = numbers[0];
        long to = numbers[1];
        long size = numbers[2];
        if (from < 0 || to < 0 || size < 1 || Math.max(from, to) + size > Integer.SIZE || size == Integer.SIZE) {
            operands.warnIfMatched("the field does not lie within a register");
        }
        return (((to + size) & POSITION) << (2 * POSITION_BITS))
                | ((to & POSITION) << POSITION_BITS)
                | ((to - from) & POSITION);
    }

    /** Registers from one to another, held as the first and how many follow it. */
    static OperandKind<Operands> range(RegisterKind register) {
        SimpleKind.Parser<Operands> parser = (operands, width) -> {
            long first = register.parse(operands, REGISTER_BITS);
            long last = first >= 0 && operands.cursor().accept('-') ? register.parse(operands, REGISTER_BITS) : -1;
            return first < 0 || last < first ? OperandKind.MISMATCH : (first << REGISTER_BITS) | (last - first);
        };
        return new SimpleKind<>("first-last", "a range of registers", parser, (bits, width) -> {
            long first = bits >> REGISTER_BITS;
            String last = register.print(first + (bits & ((1 << REGISTER_BITS) - 1)), REGISTER_BITS);
            return last == null ? null : register.print(first, REGISTER_BITS) + "-" + last;
        });
    }
}
