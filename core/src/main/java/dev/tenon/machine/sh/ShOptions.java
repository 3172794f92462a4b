package dev.tenon.machine.sh;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Decoder;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.target.Features;
import dev.tenon.target.Target;
import dev.tenon.target.Triple;
import java.util.List;

/** The command-line options of SH. */
final class ShOptions extends TableOptions {
    /** The value of --isa, or what a later --dsp stands for. */
    private String isa = "";

    ShOptions(ShArchitecture architecture, Triple triple) {
        super(architecture, triple);
    }

    @Override
    protected void take(String name, String value) {
        if (name.endsWith("-isa=") || name.endsWith("-dsp")) {
            isa = value.isEmpty() ? "dsp" : value;
        }
    }

    Processors processors() {
        return new Processors(architecture().catalogue(), isa);
    }

    @Override
    protected Features processor() {
        return processors().features();
    }

    /** The SH-5 has the same number in ELF, and is told by its flags. */
    @Override
    public boolean reads(Target file) {
        return super.reads(file) && file.flags() != Sh64Options.SH5_FLAGS;
    }

    @Override
    public List<String> optionsFor(Target file) {
        return List.of(file.bigEndian() ? "--big" : "--little");
    }

    /** A listing is for one processor, since no source can mix the instructions of two. */
    @Override
    public Decoder decoder(byte[] attributes) {
        String listed =
                switch (isa) {
                    case "", "any", "fp" -> "sh4a";
                    case "dsp" -> "sh4al-dsp";
                    default -> isa;
                };
        return new ShDecoder(
                architecture(), conventions(), new Processors(architecture().catalogue(), listed).features());
    }

    @Override
    public Machine start(Assembly assembly, OperandReader dialect) {
        Processors processors = processors();
        return new ShMachine(
                assembly, this, new Instructions(assembly, newOperands(dialect), this, processors), processors);
    }
}
