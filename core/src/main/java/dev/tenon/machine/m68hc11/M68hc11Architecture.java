package dev.tenon.machine.m68hc11;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Codec;
import dev.tenon.isa.table.LinearCodec;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.isa.table.SimpleKind;
import dev.tenon.machine.common.DescribedOptions;
import dev.tenon.machine.common.TableArchitecture;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import dev.tenon.target.Description;
import dev.tenon.target.Features;
import dev.tenon.target.Triple;
import org.jspecify.annotations.Nullable;

/** The table of the 68HC11 and its successors, and the kinds that are their own. */
public final class M68hc11Architecture extends TableArchitecture {
    /** A branch's field as a number, which GNU as also lets follow a dot: {@code .+2} skips two bytes. */
    private static final class RawDistance extends NumberKind {
        RawDistance(Codec codec) {
            super(codec, Role.NUMBER, null);
        }

        @Override
        public long parse(Operands operands, int width) {
            Cursor cursor = operands.cursor();
            if (cursor.next() == '.' && (cursor.peek(1) == '+' || cursor.peek(1) == '-')) {
                cursor.skip(1);
            }
            return operands.hasAbsoluteTargets() ? MISMATCH : super.parse(operands, width);
        }
    }

    /** Parentheses keep a distance from being read as the field itself. */
    private static final class Label extends NumberKind {
        Label(NumberKind model) {
            super(model);
        }

        /** What an earlier row has taken for the field itself is no label. */
        @Override
        public long parse(Operands operands, int width) {
            int start = operands.cursor().at();
            boolean isField = operands.cursor().next() == '.'
                    && !operands.features().has("xgate")
                    && new RawDistance(new LinearCodec("s")).parse(operands, width) >= 0;
            operands.cursor().moveTo(start);
            return isField ? MISMATCH : super.parse(operands, width);
        }

        @Override
        public @Nullable String print(long bits, int width) {
            String distance = super.print(bits, width);
            return distance == null ? null : "(" + distance + ")";
        }
    }

    /** How far a register steps. GNU as also takes a negative number, and then steps by 8 more than that. */
    private static final class Step extends NumberKind {
        Step(Codec codec) {
            super(codec, Role.NUMBER, null);
        }

        @Override
        public long parse(Operands operands, int width) {
            long bits = super.parse(operands, width);
            long step = operands.value().addend();
            if (bits != OUT_OF_RANGE || step < -8 || step >= 0 || !isBeforeSteppedRegister(operands)) {
                return bits;
            }
            long taken = step == -8 ? 8 : step + 8;
            operands.warnIfMatched("a step is from 1 to 8, so this one becomes " + taken);
            return encode(taken, width);
        }

        private static boolean isBeforeSteppedRegister(Operands operands) {
            Cursor cursor = operands.cursor();
            int start = cursor.at();
            cursor.accept(',');
            boolean stepsFirst = cursor.accept('+') || cursor.accept('-');
            boolean steps = operands.register().bank().equals("index")
                    && (stepsFirst || cursor.next() == '+' || cursor.next() == '-');
            cursor.moveTo(start);
            return steps;
        }
    }

    /** The address in the jump that stands for a branch. Where the branch has grown, even a number must wait. */
    private static final class JumpTarget extends NumberKind {
        JumpTarget(NumberKind model) {
            super(model);
        }

        @Override
        protected boolean takesNumberAsAddress(Operands operands) {
            return true;
        }
    }

    /** A distance from the end of an instruction of four bytes, which may go round the 64 KiB of memory. */
    private record Around() implements Codec {
        @Override
        public long encode(long value, int width) {
            return Math.abs(value) >> width == 0 ? truncate(value, width) : OperandKind.OUT_OF_RANGE;
        }

        @Override
        public long truncate(long value, int width) {
            return (value - 4) & 0xFFFF;
        }

        @Override
        public long decode(long bits, int width) {
            return (short) bits + 4L;
        }

        @Override
        public String describe(int width) {
            return "less than 64 KiB";
        }
    }

    public M68hc11Architecture(Description description) {
        super(description);
    }

    @Override
    public DescribedOptions newOptions(Triple triple) {
        return new TableOptions(this, triple) {
            @Override
            protected Features processor() {
                if (has("-m68hc11") || has("-mm9s12xg")) {
                    return Features.NONE.with(has("-m68hc11") ? "hc11" : "xgate");
                }
                return Features.NONE.with(has("-mm9s12x") ? "hc12 s12x" : "hc12");
            }

            @Override
            public Machine start(Assembly assembly, OperandReader dialect) {
                Operands operands = new M68hc11Operands(dialect, this);
                return new M68hc11Machine(assembly, this, new Instructions(assembly, operands, architecture()));
            }
        };
    }

    @Override
    public String howToAllow(String need) {
        return switch (need) {
            case "hc11" -> "\nit needs -m68hc11";
            case "hc12" -> "\nit needs -m68hc12";
            case "s12x" -> "\nit needs -mm9s12x";
            case "xgate" -> "\nit needs -mm9s12xg";
            default -> "";
        };
    }

    @Override
    protected Codec codec(String name) {
        return name.equals("around") ? new Around() : super.codec(name);
    }

    @Override
    public OperandKind<Operands> kind(String name) {
        String rest = name.substring(name.indexOf('/') + 1);
        return switch (Text.split(name, '/').get(0)) {
            case "step" -> new Step(codec(rest));
            case "address" -> new Label(number(rest, NumberKind.Role.ADDRESS));
            case "raw" -> new RawDistance(codec(rest));
            case "target" -> new JumpTarget(number(rest, NumberKind.Role.NUMBER));
            case "comma" -> optionalSigns(",", ",");
            case "mask" -> optionalSigns(",#", ", #");
            default -> super.kind(name);
        };
    }

    private static OperandKind<Operands> optionalSigns(String signs, String printed) {
        SimpleKind.Parser<Operands> parser = (operands, width) -> {
            for (int i = 0; i < signs.length(); i++) {
                operands.cursor().accept(signs.charAt(i));
            }
            return 0;
        };
        return new SimpleKind<>(printed, "a comma", parser, (bits, width) -> printed);
    }
}
