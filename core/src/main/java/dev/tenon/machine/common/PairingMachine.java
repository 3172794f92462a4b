package dev.tenon.machine.common;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.symbol.Symbol;

/** Ends the word of a {@link PairingEncoder} wherever something other than an instruction comes. */
public class PairingMachine extends TableMachine {
    private final PairingEncoder instructions;

    public PairingMachine(Assembly assembly, TableOptions options, PairingEncoder instructions) {
        super(assembly, options, instructions);
        this.instructions = instructions;
    }

    @Override
    public void labelDefined(Symbol label) {
        if (instructions.flush()) {
            assembly.emitter().place(label);
        }
    }

    @Override
    public void finishInstructions() {
        instructions.flush();
    }

    @Override
    public void dataComing() {
        instructions.flush();
    }

    @Override
    public void fillComing() {
        instructions.flush();
    }

    @Override
    public void sectionLeaving() {
        instructions.flush();
    }

    @Override
    public void inputEnded() {
        instructions.finish();
    }
}
