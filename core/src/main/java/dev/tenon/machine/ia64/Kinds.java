package dev.tenon.machine.ia64;

import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.match.RegisterKind;
import dev.tenon.isa.table.Codec;
import dev.tenon.isa.table.LinearCodec;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.target.Register;
import dev.tenon.target.RegisterFile;
import org.jspecify.annotations.Nullable;

/** The kinds and codecs of IA-64's operands: see {@code docs/tables.md}. */
final class Kinds {
    private Kinds() {}

    /** A register, which any expression may stand for. An optional one comes after a comma, and is 0 without it. */
    static final class Named extends RegisterKind {
        private final boolean isOptional;

        Named(RegisterFile file, String bank, Codec codec, boolean isOptional) {
            super(file, bank, "", codec);
            this.isOptional = isOptional;
        }

        @Override
        public long parse(Operands operands, int width) {
            if (isOptional && !operands.cursor().accept(',')) {
                return 0;
            }
            Register register = operands.constant() ? Ia64Operands.registerOf(operands.value()) : Register.NONE;
            if (register.bank().isEmpty()) {
                return MISMATCH;
            }
            long bits = register.bank().equals(bank()) ? codec().encode(register.number(), width) : UNSUITABLE;
            return bits < 0 ? UNSUITABLE : bits;
        }

        @Override
        public @Nullable String print(long bits, int width) {
            String name = super.print(bits, width);
            return isOptional && name != null ? ", " + name : name;
        }
    }

    /** A number that is compared with the lower half of a register, and so may be written as those 32 bits. */
    static final class Word extends NumberKind {
        Word(NumberKind model) {
            super(model);
        }

        @Override
        public long encode(long value, int width) {
            long signed = value << Integer.SIZE >> Integer.SIZE;
            if (value == 1L << Integer.SIZE) {
                return codec().encode(1, width) == 0 ? (1L << width) - 1 : OUT_OF_RANGE;
            }
            return super.encode(value >>> Integer.SIZE == 0 ? signed : value, width);
        }
    }

    /** A place to go to, which no register is. */
    static final class Target extends NumberKind {
        Target(NumberKind model) {
            super(model);
        }

        @Override
        public long parse(Operands operands, int width) {
            long bits = super.parse(operands, width);
            return bits == MISMATCH
                            || Ia64Operands.registerOf(operands.value()).bank().isEmpty()
                    ? bits
                    : MISMATCH;
        }
    }

    /** A value that the L slot shares. It has no field, and is always put in by a fixup. */
    static final class Whole extends NumberKind {
        static final String PLACEHOLDER = "0";

        Whole(String use) {
            super(new LinearCodec("u"), Role.NUMBER, use);
        }

        @Override
        public long parse(Operands operands, int width) {
            if (!operands.number(true) || operands.value().isBig()) {
                return MISMATCH;
            }
            boolean isRegister =
                    !Ia64Operands.registerOf(operands.value()).bank().isEmpty();
            boolean suits = operands.relocation(use(), operands.modifier()) != null;
            return suits && !isRegister ? DEFERRED : UNSUITABLE;
        }

        @Override
        public String print(long bits, int width) {
            return PLACEHOLDER;
        }

        @Override
        public String describe(int width) {
            return "a number or an address";
        }
    }

    /** The inputs, locals, outputs and rotating registers of alloc. */
    static final class Frame implements OperandKind<Operands> {
        private static final int MOST = 96;

        @Override
        public long parse(Operands operands, int width) {
            long[] sizes = new long[4];
            for (int i = 0; i < sizes.length; i++) {
                if ((i > 0 && !operands.cursor().accept(',')) || !operands.constant()) {
                    return MISMATCH;
                }
                sizes[i] = operands.value().addend();
                if (sizes[i] < 0 || sizes[i] > MOST) {
                    return UNSUITABLE;
                }
            }
            long all = sizes[0] + sizes[1] + sizes[2];
            if (all > MOST || sizes[3] > all || sizes[3] % 8 != 0) {
                return UNSUITABLE;
            }
            if (operands instanceof Ia64Operands own) {
                own.offerFrame(sizes);
            }
            return ((sizes[3] / 8) << 14) | ((sizes[0] + sizes[1]) << 7) | all;
        }

        @Override
        public @Nullable String print(long bits, int width) {
            long all = bits & 0x7F;
            long locals = (bits >> 7) & 0x7F;
            long rotating = (bits >> 14) * 8;
            boolean isValid = all <= MOST && locals <= all && rotating <= all;
            return isValid ? "0, " + locals + ", " + (all - locals) + ", " + rotating : null;
        }

        @Override
        public String describe(int width) {
            return "the numbers of inputs, locals and outputs, at most 96 together,"
                    + " and a multiple of 8 of them that rotate";
        }
    }

    /** A bit for each predicate, of which the lowest are dropped, and the highest stands for all above it. */
    record Mask(int dropped) implements Codec {
        @Override
        public long encode(long value, int width) {
            long kept = value >> dropped;
            boolean fits = kept >> width == 0 || kept >> (width - 1) == -1;
            return fits ? kept & ((1L << width) - 1) : OperandKind.OUT_OF_RANGE;
        }

        @Override
        public long decode(long bits, int width) {
            return bits << (Long.SIZE - width) >> (Long.SIZE - width - dropped);
        }

        @Override
        public String describe(int width) {
            return "a mask of " + (width + dropped) + " bits";
        }
    }

    /** A position, below the length of all the bits from there up. */
    record Rest() implements Codec {
        @Override
        public long encode(long value, int width) {
            return value >>> 6 == 0 ? ((63 - value) << 6) | value : OperandKind.OUT_OF_RANGE;
        }

        @Override
        public long decode(long bits, int width) {
            return bits & 63;
        }

        @Override
        public String describe(int width) {
            return "a number from 0 to 63";
        }
    }
}
