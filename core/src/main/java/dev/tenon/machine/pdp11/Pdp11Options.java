package dev.tenon.machine.pdp11;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.machine.common.TableArchitecture;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.target.CatalogueList;
import dev.tenon.target.FeatureCatalogue;
import dev.tenon.target.Features;
import dev.tenon.target.Triple;

/** Each option changes what those before it have chosen. */
final class Pdp11Options extends TableOptions {
    private Features chosen = Features.NONE;

    Pdp11Options(TableArchitecture architecture, Triple triple) {
        super(architecture, triple);
    }

    @Override
    protected void take(String name, String value) {
        if (!name.equals("-m")) {
            return;
        }
        FeatureCatalogue catalogue = architecture().catalogue();
        String model = value.startsWith("pdp-") ? value.substring("pdp-".length()) : value;
        if (catalogue.hasProcessor(model)) {
            chosen = catalogue.processor(model);
            return;
        }
        boolean removes = value.startsWith("no-");
        CatalogueList.Line line = CatalogueList.require(
                catalogue.extensions(), removes ? value.substring("no-".length()) : value, "extension or model");
        Features named = Features.NONE.with(line.name() + " " + String.join(" ", line.words()));
        chosen = removes ? chosen.without(named) : chosen.with(named);
    }

    /** The extended instructions are of no use without the limited ones. */
    @Override
    protected Features processor() {
        return chosen.has("limited-eis") ? chosen : chosen.without(Features.NONE.with("eis"));
    }

    @Override
    public Machine start(Assembly assembly, OperandReader dialect) {
        return new Pdp11Machine(assembly, this, new InstructionEncoder(assembly, newOperands(dialect), architecture()));
    }
}
