package dev.tenon.machine.tic6x;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Decoder;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.machine.common.DescribedOptions;
import dev.tenon.machine.common.TableArchitecture;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.text.Text;
import dev.tenon.target.Description;
import dev.tenon.target.Features;
import dev.tenon.target.Triple;
import java.util.List;

/** TIC6X's table, and the kinds that are its own. */
public final class Tic6xArchitecture extends TableArchitecture {
    static final int WORD = 4;
    static final int FETCH_PACKET = 32;

    /** By the first four bits of an instruction. */
    static final List<String> PREDICATES = Text.words("- - b0 !b0 b1 !b1 b2 !b2 a1 !a1 a2 !a2 a0 !a0");

    public Tic6xArchitecture(Description description) {
        super(description);
    }

    @Override
    public DescribedOptions newOptions(Triple triple) {
        return new TableOptions(this, triple) {
            @Override
            protected Features processor() {
                return featuresOf(processorName(this), this);
            }

            @Override
            public String help() {
                return withPluses(super.help());
            }

            @Override
            public Decoder decoder(byte[] attributes) {
                return new PacketDecoder(Tic6xArchitecture.this, conventions(), features());
            }

            @Override
            public Machine start(Assembly assembly, OperandReader dialect) {
                return new Tic6xMachine(
                        assembly, this, new Instructions(assembly, new Tic6xOperands(dialect, this), this));
            }
        };
    }

    /** In the description, a plus would start the name of an extension. */
    static Features featuresOf(String processor, TableOptions options) {
        return options.architecture().catalogue().parse(processor.replace('+', 'p'));
    }

    private static String withPluses(String text) {
        return text.replace("4xp", "4x+").replace("7xp", "7x+");
    }

    @Override
    public String howToAllow(String need) {
        return withPluses(super.howToAllow(need));
    }

    static String processorName(TableOptions options) {
        return options.valueOf("-march=").isEmpty() ? "c674x" : options.valueOf("-march=");
    }

    @Override
    public OperandKind<Operands> kind(String name) {
        List<String> parts = Text.split(name, '/');
        return switch (parts.get(0)) {
            case "unit", "crossing", "path", "from-b" -> UnitKind.named(parts);
            case "on-side", "across" -> new SideRegister(name.startsWith("across"), parts.size() > 1);
            case "both-halves" -> SideRegister.bothHalves();
            case "link" -> SideRegister.link();
            case "address" -> new AddressKind(parts.get(1).equals("any") ? 0 : Integer.parseInt(parts.get(1)));
            case "stage" -> LoopKinds.stage();
            case "units" -> LoopKinds.units();
            case "target" -> target(number(parts.get(1), NumberKind.Role.LABEL));
            case "half" -> half(number(parts.get(2), NumberKind.Role.NUMBER), Integer.parseInt(parts.get(1)));
            case "negated" -> negated(number("s*1", NumberKind.Role.NUMBER));
            default -> super.kind(name);
        };
    }

    /** A plain number is no target. */
    private static NumberKind target(NumberKind model) {
        return new NumberKind(model) {
            @Override
            public long parse(Operands operands, int width) {
                long bits = super.parse(operands, width);
                return bits >= 0 ? UNSUITABLE : bits;
            }
        };
    }

    /** Sixteen bits of any number of 32. */
    private static NumberKind half(NumberKind model, int shift) {
        return new NumberKind(model) {
            @Override
            public long encode(long value, int width) {
                return value == (int) value ? (value >> shift) & 0xFFFF : OUT_OF_RANGE;
            }

            @Override
            public String print(long bits, int width) {
                return "0x" + Long.toHexString(bits << shift);
            }

            @Override
            public String describe(int width) {
                return "a number of 32 bits";
            }
        };
    }

    private static NumberKind negated(NumberKind model) {
        return new NumberKind(model) {
            @Override
            public long encode(long value, int width) {
                return super.encode(-value, width);
            }

            @Override
            public String print(long bits, int width) {
                return Long.toString(-codec().decode(bits, width));
            }

            @Override
            public String describe(int width) {
                return "a number from -15 to 16";
            }
        };
    }
}
