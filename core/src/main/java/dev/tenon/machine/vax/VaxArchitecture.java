package dev.tenon.machine.vax;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.expression.FloatFormat;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.machine.common.DescribedOptions;
import dev.tenon.machine.common.TableArchitecture;
import dev.tenon.machine.common.TableMachine;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.text.Text;
import dev.tenon.target.Description;
import dev.tenon.target.Triple;
import java.util.List;

/** DEC's VAX. */
public final class VaxArchitecture extends TableArchitecture {
    public VaxArchitecture(Description description) {
        super(description);
    }

    @Override
    public DescribedOptions newOptions(Triple triple) {
        return new TableOptions(this, triple) {
            @Override
            public Machine start(Assembly assembly, OperandReader dialect) {
                return new TableMachine(assembly, this, new Specifiers(assembly, newOperands(dialect), architecture()));
            }
        };
    }

    @Override
    public OperandKind<Operands> kind(String name) {
        List<String> parts = Text.split(name, '/');
        return switch (parts.get(0)) {
            case "data" -> specifier(parts.get(1), false, true);
            case "place" -> specifier(parts.get(1), true, false);
            case "field" -> specifier("b", true, true);
            case "branch" -> new TargetKind(Integer.parseInt(parts.get(1)), null);
            default -> {
                Reach reach = Reach.valueOf(Text.upper(parts.get(1)).replace('-', '_'));
                yield new TargetKind(reach.leastSize(), reach);
            }
        };
    }

    /** The type is DEC's letter for it. */
    private SpecifierKind specifier(String type, boolean isAddress, boolean takesRegister) {
        FloatFormat format =
                switch (type) {
                    case "d", "q" -> FloatFormat.DEC_D;
                    case "g" -> FloatFormat.DEC_G;
                    case "h", "o" -> FloatFormat.DEC_H;
                    default -> FloatFormat.DEC_F;
                };
        int size = Text.hasWord("b w", type) ? 1 + "bw".indexOf(type) : format.size();
        return new SpecifierKind(
                size, format, isAddress, takesRegister, registers().namesOf("r"));
    }
}
