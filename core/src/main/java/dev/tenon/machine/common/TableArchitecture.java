package dev.tenon.machine.common;

import dev.tenon.assembly.OperandReader;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.isa.match.Operands;
import dev.tenon.target.Description;
import dev.tenon.target.FeatureCatalogue;
import dev.tenon.target.Features;
import dev.tenon.target.Triple;
import org.jspecify.annotations.Nullable;

/** A machine whose instructions the shared engine assembles. One that has hooks extends this. */
public class TableArchitecture extends InstructionTable implements Architecture {

    public TableArchitecture(Description description) {
        super(description);
    }

    public final FeatureCatalogue catalogue() {
        return new FeatureCatalogue(description().lines("cpu"), description().lines("extension"));
    }

    @Override
    public final void prepare() {
        table().unpack();
    }

    @Override
    public @Nullable DescribedOptions newOptions(Triple triple) {
        return new TableOptions(this, triple);
    }

    /** A machine that reads operands in a way of its own overrides this. */
    protected Operands newOperands(OperandReader dialect, Features features) {
        return new Operands(dialect, this, features);
    }

    @Override
    public String howToAllow(String need) {
        String provider = catalogue().providerOf(need);
        String option = description().facts("machine").text("cpu-option");
        return provider.isEmpty() ? "" : "\nit needs " + option + provider;
    }
}
