package dev.tenon.machine.cris;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
import dev.tenon.machine.common.TableArchitecture;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.target.CatalogueList;
import dev.tenon.target.Features;
import dev.tenon.target.Target;
import dev.tenon.target.Triple;
import java.util.List;

/** CRIS's options. */
final class CrisOptions extends TableOptions {
    CrisOptions(TableArchitecture architecture, Triple triple) {
        super(architecture, triple);
    }

    String processorName() {
        return valueOf("--march=").isEmpty() ? "v0_v10" : valueOf("--march=");
    }

    @Override
    protected Features processor() {
        return architecture().catalogue().parse(processorName());
    }

    @Override
    protected void take(String name, String value) {
        if (name.equals("--march=") && value.equals("v32")) {
            record("--no-mul-bug-abort");
        }
    }

    @Override
    protected boolean takeOther(String argument) {
        if (argument.equals("--emulation=crisaout")) {
            throw new FatalError(Problem.OPTION, "a.out is not supported for CRIS; the only emulation is criself");
        }
        return argument.equals("--emulation=criself");
    }

    /** The flags of an object's header. */
    int flags() {
        String processors = architecture().description().lines("cpu");
        long processor =
                requireNonNull(CatalogueList.find(processors, processorName())).number("flags");
        return (int) processor | (has("--no-underscore") ? 0 : 1);
    }

    @Override
    public List<String> optionsFor(Target file) {
        List<String> processors = List.of("v0_v10", "v32", "common_v10_v32", "v0_v10");
        return List.of("--march=" + processors.get(file.flags() >> 1 & 3));
    }

    @Override
    public Machine start(Assembly assembly, OperandReader dialect) {
        return new CrisMachine(assembly, this, new Instructions(assembly, new CrisOperands(dialect, this), this));
    }
}
