package dev.tenon.machine.i960;

import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Codec;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.isa.table.SimpleKind;
import dev.tenon.machine.common.DescribedOptions;
import dev.tenon.machine.common.TableArchitecture;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import dev.tenon.target.Description;
import dev.tenon.target.Triple;
import org.jspecify.annotations.Nullable;

/** The i960's table, with the kinds that are its own. */
public final class I960Architecture extends TableArchitecture {
    /** A scale that the processor lacks, which stands for the instruction's own until that is known. */
    static final long USUAL_SCALE = 7;

    private static final long ZERO = 16;
    private static final long ONE = 22;

    public I960Architecture(Description description) {
        super(description);
    }

    @Override
    public OperandKind<Operands> kind(String name) {
        return switch (Text.split(name, '/').get(0)) {
            case "target" -> target(number(name.substring(name.indexOf('/') + 1), NumberKind.Role.ADDRESS));
            case "real" ->
                new SimpleKind<Operands>(
                        "0f1.0",
                        "0f0.0 or 0f1.0",
                        (operands, width) -> real(operands.cursor()),
                        (bits, width) -> realText(bits));
            case "usual-scale" ->
                new SimpleKind<Operands>(
                        "",
                        "a scale",
                        (operands, width) -> operands.cursor().next() == ']' ? USUAL_SCALE : OperandKind.MISMATCH,
                        (bits, width) -> null);
            default -> super.kind(name);
        };
    }

    @Override
    protected Codec codec(String name) {
        return name.equals("shifted") ? new Shifted() : super.codec(name);
    }

    /** A label. A plain number is none, unless the code has an address of its own. */
    private static NumberKind target(NumberKind model) {
        return new NumberKind(model) {
            @Override
            public long parse(Operands operands, int width) {
                long bits = super.parse(operands, width);
                boolean isNumber = bits == DEFERRED && operands.value().isConstant();
                return isNumber && !operands.hasAbsoluteTargets() ? UNSUITABLE : bits;
            }
        };
    }

    private static long real(Cursor cursor) {
        if (cursor.next() == '0' && "fFdDeE".indexOf(cursor.peek(1)) >= 0) {
            cursor.skip(2);
        }
        cursor.accept('+');
        boolean isOne = cursor.accept('1');
        if (!isOne && !cursor.accept('0')) {
            return OperandKind.MISMATCH;
        }
        if (cursor.accept('.')) {
            while (cursor.peek() == '0') {
                cursor.skip(1);
            }
        }
        return isOne ? ONE : ZERO;
    }

    private static @Nullable String realText(long bits) {
        if (bits == ONE) {
            return "0f1.0";
        }
        return bits == ZERO ? "0f0.0" : null;
    }

    @Override
    public DescribedOptions newOptions(Triple triple) {
        return new I960Options(this, triple);
    }

    /** A positive number as five bits, above how far they are shifted left. */
    private static final class Shifted implements Codec {
        private static final int BITS = 5;

        @Override
        public long encode(long value, int width) {
            int shift = Long.numberOfTrailingZeros(value);
            boolean fits = value > 0 && value <= Integer.MAX_VALUE && (value >> shift) < (1 << BITS);
            return fits ? ((value >> shift) << BITS) | shift : OperandKind.OUT_OF_RANGE;
        }

        @Override
        public long decode(long bits, int width) {
            return (bits >> BITS) << (bits & ((1 << BITS) - 1));
        }

        @Override
        public String describe(int width) {
            return "a number from 1 to 31, shifted left";
        }
    }
}
