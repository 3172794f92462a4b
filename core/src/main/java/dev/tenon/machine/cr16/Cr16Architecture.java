package dev.tenon.machine.cr16;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Decoder;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Codec;
import dev.tenon.isa.table.ListedCodec;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.isa.table.Rule;
import dev.tenon.machine.common.DescribedOptions;
import dev.tenon.machine.common.TableArchitecture;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.target.Description;
import dev.tenon.target.Triple;
import org.jspecify.annotations.Nullable;

/** CR16's table, and the kinds and rules that are its own. */
public final class Cr16Architecture extends TableArchitecture {
    /** Four bits, of which 9 stands for -1, and 11 says that a word follows. */
    private static final String NIBBLE = "0,1,2,3,4,5,6,7,8,-1=9,10,12,13,14,15";

    /** A number after a dollar sign. */
    private static final class Immediate extends NumberKind {
        Immediate(NumberKind model) {
            super(model);
        }

        @Override
        public long parse(Operands operands, int width) {
            return operands.cursor().accept('$') ? super.parse(operands, width) : MISMATCH;
        }

        @Override
        public @Nullable String print(long bits, int width) {
            String number = super.print(bits, width);
            return number == null ? null : "$" + number;
        }

        @Override
        public String placeholder(String label) {
            return "$number";
        }
    }

    /** The offset of the forms for negative ones, which GNU as also takes for any that no other form holds. */
    private static final class FarOffset extends NumberKind {
        FarOffset(NumberKind model) {
            super(model);
        }

        @Override
        public long parse(Operands operands, int width) {
            long bits = super.parse(operands, width);
            long value = operands.value().addend();
            boolean isTooLarge = bits == OUT_OF_RANGE && value > 0 && value <= Integer.MAX_VALUE;
            return isTooLarge && operands.cursor().next() == '(' ? cut(operands, value, width) : bits;
        }
    }

    /** The lowest bits of a number of either sign. */
    private record LowBits() implements Codec {
        @Override
        public long encode(long value, int width) {
            return Math.abs(value) >> width == 0 ? truncate(value, width) : OperandKind.OUT_OF_RANGE;
        }

        @Override
        public long decode(long bits, int width) {
            return bits == 0 ? 0 : bits - (1L << width);
        }

        @Override
        public String describe(int width) {
            return "a number of at most " + width + " bits, with either sign";
        }
    }

    public Cr16Architecture(Description description) {
        super(description);
    }

    @Override
    public DescribedOptions newOptions(Triple triple) {
        return new TableOptions(this, triple) {
            @Override
            public Decoder decoder(byte[] attributes) {
                return new Cr16Decoder(this);
            }

            @Override
            public Machine start(Assembly assembly, OperandReader dialect) {
                Operands operands = new Cr16Operands(dialect, architecture(), features());
                return new Cr16Machine(assembly, this, new Instructions(assembly, operands, architecture()));
            }
        };
    }

    @Override
    protected Codec codec(String name) {
        return switch (name) {
            case "nibble" -> ListedCodec.of(NIBBLE);
            case "far" -> new LowBits();
            default -> super.codec(name);
        };
    }

    @Override
    public OperandKind<Operands> kind(String name) {
        if (name.startsWith("immediate/")) {
            return new Immediate(number(name.substring(name.indexOf('/') + 1), NumberKind.Role.NUMBER));
        }
        return name.startsWith("far") ? new FarOffset(number(name, NumberKind.Role.NUMBER)) : super.kind(name);
    }

    /** The fields are the count of words less one, and the first register. */
    @Override
    public Rule<Operands> rule(String name) {
        if (name.equals("in-stack")) {
            return Rule.require(
                    "so many words would reach sp", (unused, count, first, c, d) -> count < wordsBefore(15, first));
        }
        return Rule.warn(
                "ra is among these registers already", (unused, count, first, c, d) -> count < wordsBefore(14, first));
    }

    /** The registers from r12 have two words each. */
    private static int wordsBefore(int end, int first) {
        return end - first + end - Math.max(12, first);
    }
}
