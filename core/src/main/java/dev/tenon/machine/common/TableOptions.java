package dev.tenon.machine.common;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Decoder;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
import dev.tenon.isa.decode.TableDecoder;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.isa.match.Operands;
import dev.tenon.target.Features;
import dev.tenon.target.Triple;

/** The options of a machine whose instructions the shared engine assembles. */
public class TableOptions extends DescribedOptions {
    private final TableArchitecture architecture;

    public TableOptions(TableArchitecture architecture, Triple triple) {
        super(architecture.description(), triple);
        this.architecture = architecture;
    }

    public final TableArchitecture architecture() {
        return architecture;
    }

    /** What the processor has that the options choose. */
    protected Features processor() {
        String name = valueOf(architecture.description().facts("machine").text("cpu-option"));
        return name.isEmpty() ? Features.NONE : architecture.catalogue().parse(name);
    }

    /** What forms, and the lines of the description, may need. */
    public final Features features() {
        return processor().with(given());
    }

    @Override
    public String help() {
        return super.help() + architecture.catalogue().help();
    }

    @Override
    public Decoder decoder(byte[] attributes) {
        return new TableDecoder(architecture, conventions(), features());
    }

    public final Operands newOperands(OperandReader dialect) {
        return architecture.newOperands(dialect, features());
    }

    @Override
    public Machine start(Assembly assembly, OperandReader dialect) {
        return new TableMachine(assembly, this, new InstructionEncoder(assembly, newOperands(dialect), architecture));
    }
}
