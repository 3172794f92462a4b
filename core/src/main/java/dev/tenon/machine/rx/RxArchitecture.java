package dev.tenon.machine.rx;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.match.RegisterKind;
import dev.tenon.isa.table.Codec;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.isa.table.Rule;
import dev.tenon.machine.common.DescribedOptions;
import dev.tenon.machine.common.TableArchitecture;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.text.Text;
import dev.tenon.target.Description;
import dev.tenon.target.Triple;
import java.util.List;

/** RX's table, and the kinds that are its own. */
public final class RxArchitecture extends TableArchitecture {
    public RxArchitecture(Description description) {
        super(description);
    }

    @Override
    public DescribedOptions newOptions(Triple triple) {
        return new TableOptions(this, triple) {
            @Override
            public Machine start(Assembly assembly, OperandReader dialect) {
                Operands operands = new RxOperands(assembly, dialect, this);
                return new RxMachine(assembly, this, new Instructions(assembly, operands, this));
            }
        };
    }

    @Override
    public OperandKind<Operands> kind(String name) {
        List<String> parts = Text.split(name, '/');
        return switch (parts.get(0)) {
            case "bit-field" -> Fields.bitField();
            case "range" -> Fields.range(register(parts.get(1), "", codec("u")));
            case "negated", "inverted", "half" -> NumberKind.named(name, NumberKind.Role.NUMBER, this::codec);
            default -> super.kind(name);
        };
    }

    @Override
    protected Codec codec(String name) {
        if (name.equals("skip")) {
            return Fields.SKIP;
        }
        List<String> parts = Text.split(name, '/');
        return parts.size() == 1 ? super.codec(name) : new Fields.Changed(parts.get(0), super.codec(parts.get(1)));
    }

    @Override
    protected RegisterKind register(String bank, String suffix, Codec codec) {
        return new RegisterKind(registers(), bank, suffix, codec) {
            @Override
            public long parse(Operands operands, int width) {
                int reserved = bank.equals("r") && operands instanceof RxOperands own ? own.reservedRegister() : -1;
                return reserved < 0 ? super.parse(operands, width) : codec.encode(reserved, width);
            }
        };
    }

    @Override
    public Rule<Operands> rule(String name) {
        return Rule.require("the lower register comes first", (unused, first, last, c, d) -> first <= last);
    }
}
