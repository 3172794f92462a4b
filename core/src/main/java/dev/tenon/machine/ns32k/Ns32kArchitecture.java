package dev.tenon.machine.ns32k;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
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

/** National Semiconductor's series 32000. */
public final class Ns32kArchitecture extends TableArchitecture {
    public Ns32kArchitecture(Description description) {
        super(description);
    }

    @Override
    public DescribedOptions newOptions(Triple triple) {
        return new TableOptions(this, triple) {
            @Override
            public Machine start(Assembly assembly, OperandReader dialect) {
                return new TableMachine(
                        assembly, this, new Instructions(assembly, newOperands(dialect), architecture()));
            }
        };
    }

    @Override
    public OperandKind<Operands> kind(String name) {
        List<String> parts = Text.split(name, '/');
        List<String> rest = parts.subList(1, parts.size());
        return switch (parts.get(0)) {
            case "general" -> new GeneralKind(rest.stream().map(Access::named).toList());
            case "implied" -> new ImpliedKind(false, 0);
            case "target" -> new ImpliedKind(true, 0);
            case "items" -> new ImpliedKind(false, Access.named(rest.get(0)).size());
            case "bit-field" -> new BitFieldKind();
            case "list" -> new ListKind(rest);
            default -> super.kind(name);
        };
    }
}
