package dev.tenon.machine.d10v;

import dev.tenon.assembly.Assembly;
import dev.tenon.machine.common.PairingMachine;
import dev.tenon.machine.common.TableOptions;

/** What ends a word of D10V, beyond the usual. */
final class D10vMachine extends PairingMachine {
    private final Instructions instructions;
    private final boolean packsUnderStabs;

    D10vMachine(Assembly assembly, TableOptions options, Instructions instructions) {
        super(assembly, options, instructions);
        this.instructions = instructions;
        packsUnderStabs = !options.has("--no-gstabs-packing");
    }

    @Override
    public void lineComing() {
        if (!packsUnderStabs) {
            instructions.flush();
        }
    }
}
