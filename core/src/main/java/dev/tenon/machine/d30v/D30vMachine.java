package dev.tenon.machine.d30v;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.layout.AlignTail;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.machine.common.PairingMachine;
import dev.tenon.machine.common.TableOptions;

/** D30V's alignment and padding. */
final class D30vMachine extends PairingMachine {
    private final Instructions instructions;

    /** Only {@code .align} pads code with nops. */
    private boolean isInAlign;

    D30vMachine(Assembly assembly, TableOptions options, Instructions instructions) {
        super(assembly, options, instructions);
        this.instructions = instructions;
    }

    @Override
    protected Directive directive(String name) {
        return () -> {
            isInAlign = true;
            try {
                operands.dialect().perform("p2align");
            } finally {
                isInAlign = false;
            }
        };
    }

    @Override
    public AlignTail codePadding(int power, long mostPadding) {
        return isInAlign ? instructions.alignment.nops(power, mostPadding) : super.codePadding(power, mostPadding);
    }

    @Override
    public void integersComing(int size) {
        instructions.flush();
        instructions.alignment.beforeData(Integer.numberOfTrailingZeros(size));
    }

    @Override
    public void labelDefined(Symbol label) {
        super.labelDefined(label);
        instructions.alignment.labelDefined(label);
    }

    @Override
    public void lineComing() {
        instructions.flush();
    }
}
