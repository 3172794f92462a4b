package dev.tenon.machine.i960;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.target.Features;
import dev.tenon.target.Triple;

/** The command-line options of the i960. */
final class I960Options extends TableOptions {
    I960Options(I960Architecture architecture, Triple triple) {
        super(architecture, triple);
    }

    /** Without -A, the instructions of all processors are taken, but not the registers that only the Hx has. */
    @Override
    protected Features processor() {
        Features chosen = super.processor();
        return chosen.isEmpty() ? Features.NONE.with("k-series numerics protected ca jx hx special") : chosen;
    }

    @Override
    public Machine start(Assembly assembly, OperandReader dialect) {
        return new I960Machine(assembly, this, new Instructions(assembly, newOperands(dialect), architecture()));
    }
}
