package dev.tenon.machine.metag;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Decoder;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.isa.table.Rule;
import dev.tenon.machine.common.DescribedOptions;
import dev.tenon.machine.common.TableArchitecture;
import dev.tenon.machine.common.TableMachine;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.text.Text;
import dev.tenon.target.Description;
import dev.tenon.target.Triple;
import java.util.List;

/** Meta's table, with the kinds and rules that are its own. */
public final class MetagArchitecture extends TableArchitecture {
    /** The codes of D0 and A1 among all units; D1 and A0 lie between. */
    private static final int FIRST_HOLDER = 1;

    private static final int LAST_HOLDER = 4;

    public MetagArchitecture(Description description) {
        super(description);
    }

    @Override
    public OperandKind<Operands> kind(String name) {
        List<String> parts = Text.split(name, '/');
        RegisterNumbers numbers = new RegisterNumbers(registers());
        return switch (parts.get(0)) {
            case "of" -> UnitRegister.of(numbers, parts);
            case "list" ->
                new RegisterList(
                        new UnitRegister(numbers, 5, Text.split(parts.get(2), ','), 0, 1),
                        Integer.parseInt(parts.get(1)));
            case "repeated" -> new RegisterList(new UnitRegister(numbers, 5, List.of("ra"), 0, 1), 0);
            case "condition" -> Words.condition(parts.size() > 1);
            case "word" -> Words.operation(Text.split(parts.get(1), ','));
            case "flags" ->
                Words.flags(parts.get(1), parts.size() > 2 ? parts.get(2) : "", parts.size() > 3 ? parts.get(3) : "");
            case "template" -> DspKinds.template();
            case "pointer" -> DspKinds.pointer(parts.get(1));
            case "ram" -> DspKinds.ram(parts.get(1), parts.get(2));
            case "any-negative" -> anyNegative();
            case "distance" -> distance();
            default -> super.kind(name);
        };
    }

    /** A control register takes the lower half of any number, with its sign. */
    private NumberKind anyNegative() {
        return new NumberKind(number("s,-32768..-1@half", NumberKind.Role.NUMBER)) {
            @Override
            public long parse(Operands operands, int width) {
                long bits = super.parse(operands, width);
                long value = operands.value().addend();
                return bits == OUT_OF_RANGE && value < 0 ? cut(operands, value, width) : bits;
            }
        };
    }

    /** A label; or after a #, a count of instructions. */
    private NumberKind distance() {
        return new NumberKind(number("s*4@branch", NumberKind.Role.LABEL)) {
            @Override
            public long parse(Operands operands, int width) {
                if (!operands.cursor().accept('#')) {
                    return super.parse(operands, width);
                }
                return operands.constant() ? encode(4 * operands.value().addend(), width) : MISMATCH;
            }
        };
    }

    private static boolean isHolder(int unit) {
        return unit >= FIRST_HOLDER && unit <= LAST_HOLDER;
    }

    /** As a base, A1 has the code 0. */
    private static int unitOf(int base) {
        return base == 0 ? LAST_HOLDER : base;
    }

    @Override
    public Rule<Operands> rule(String name) {
        String message = "with an index, what is stored must come from another unit than the address";
        return switch (name) {
            case "swappable" ->
                Rule.require(
                        "the registers must be of different units, and one of a data or an address unit",
                        (unused, one, other, c, d) -> one != other && (isHolder(one) || isHolder(other)));
            case "other-unit" ->
                Rule.require(message, (unused, byNumber, base, unit, d) -> byNumber == 1 || unit != unitOf(base));
            default ->
                Rule.require(
                        message,
                        (unused, byNumber, base, unit, d) -> byNumber == 1 || (unit + 1) / 2 != (unitOf(base) + 1) / 2);
        };
    }

    @Override
    public String howToAllow(String need) {
        return need.startsWith("-") ? "\nit needs " + need : super.howToAllow(need);
    }

    @Override
    public DescribedOptions newOptions(Triple triple) {
        return new TableOptions(this, triple) {
            @Override
            public Decoder decoder(byte[] attributes) {
                return new MetagDecoder(architecture(), conventions(), features());
            }

            @Override
            public Machine start(Assembly assembly, OperandReader dialect) {
                MetagOperands operands =
                        new MetagOperands(dialect, MetagArchitecture.this, features(), assembly.symbols());
                return new TableMachine(assembly, this, new Instructions(assembly, operands, architecture()));
            }
        };
    }
}
