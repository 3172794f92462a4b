package dev.tenon.machine.epiphany;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.isa.table.Rule;
import dev.tenon.machine.common.DescribedOptions;
import dev.tenon.machine.common.TableArchitecture;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.target.Description;
import dev.tenon.target.Features;
import dev.tenon.target.Triple;

/** Epiphany's table, with the kinds and rules that are its own. */
public final class EpiphanyArchitecture extends TableArchitecture {
    private static final String BASE_IS_LOADED = "the base register is added to, so it cannot also be loaded";
    private static final String ODD_PAIR = "a pair starts at an even register";

    /** GNU as takes addends down to this, although those below -1024 do not fit. */
    private static final int LOWEST_ADDEND = -2047;

    /** A feature that holds where advice is wanted. */
    private static final String LINT = "lint";

    public EpiphanyArchitecture(Description description) {
        super(description);
    }

    @Override
    public OperandKind<Operands> kind(String name) {
        return switch (name) {
            case "addend" ->
                new NumberKind(number("s@addend", NumberKind.Role.NUMBER)) {
                    @Override
                    public long parse(Operands operands, int width) {
                        long bits = super.parse(operands, width);
                        long value = operands.value().addend();
                        if (bits != OUT_OF_RANGE || value > 0 || value < LOWEST_ADDEND) {
                            return bits;
                        }
                        return operands.features().has(LINT)
                                ? cut(operands, value, width)
                                : codec().truncate(value, width);
                    }
                };
            case "negative" ->
                new NumberKind(number("n", NumberKind.Role.NUMBER)) {
                    @Override
                    public long parse(Operands operands, int width) {
                        return operands.cursor().next() == '+' ? MISMATCH : super.parse(operands, width);
                    }
                };
            default -> super.kind(name);
        };
    }

    @Override
    public Rule<Operands> rule(String name) {
        return switch (name) {
            case "pair" -> Rule.require(ODD_PAIR, (unused, first, b, c, d) -> first % 2 == 0);
            case "had-better-pair" -> Rule.warn(ODD_PAIR, (unused, first, b, c, d) -> first % 2 == 0);
            case "keeps-base" -> Rule.require(BASE_IS_LOADED, (unused, result, base, c, d) -> result != base);
            default -> Rule.require(BASE_IS_LOADED, (unused, result, base, c, d) -> result / 2 != base / 2);
        };
    }

    @Override
    public String howToAllow(String need) {
        return "\nit has 32 bits, which -mepiphany16 rules out";
    }

    @Override
    public DescribedOptions newOptions(Triple triple) {
        return new TableOptions(this, triple) {
            @Override
            public Machine start(Assembly assembly, OperandReader dialect) {
                Features features = features().with(assembly.settings().lint() ? LINT : "");
                Operands operands = new Operands(dialect, architecture(), features);
                return new EpiphanyMachine(assembly, this, new InstructionEncoder(assembly, operands, architecture()));
            }
        };
    }
}
