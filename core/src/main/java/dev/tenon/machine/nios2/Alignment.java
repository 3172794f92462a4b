package dev.tenon.machine.nios2;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Emitter;
import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Bytes;
import java.util.ArrayList;
import java.util.List;

/** Instructions and integers are aligned unasked. In code, the labels just before an instruction or an .align go with it. */
final class Alignment {
    private static final int LARGEST_POWER = 15;

    private final Assembly assembly;
    private final Instructions instructions;
    private final int instructionPower;
    private final List<Symbol> labels = new ArrayList<>();
    private boolean isOn = true;
    private long switches = -1;

    /** The power of two of the last alignment. Bytes that come after it do not change this. */
    private int last;

    Alignment(Assembly assembly, Instructions instructions) {
        this.assembly = assembly;
        this.instructions = instructions;
        instructionPower = instructions.operands().features().has("-march=r2") ? 1 : 2;
    }

    private boolean mayBeBetweenInstructions() {
        return last < instructionPower || switches != assembly.sections().switchCount();
    }

    void instructionComing() {
        if (mayBeBetweenInstructions()) {
            alignWithLabels(instructionPower);
        }
    }

    void integersComing(int size) {
        if (isOn && size > 1) {
            align(Integer.numberOfTrailingZeros(size));
        }
    }

    /** Performs {@code .align}. With 0, integers are no longer aligned. */
    void perform(OperandReader dialect) {
        long power = dialect.constant();
        if (power < 0 || power > LARGEST_POWER) {
            throw new SourceError(Problem.ALIGNMENT, "expected a power of two from 0 to " + LARGEST_POWER);
        }
        if (dialect.cursor().accept(',') && dialect.constant() != 0) {
            assembly.diagnostics()
                    .warning(Problem.ALIGNMENT, "this machine's .align ignores its fill\n.p2align uses it");
        }
        isOn = power > 0;
        if (isOn) {
            alignWithLabels((int) power);
        }
    }

    void labelDefined(Symbol label) {
        if (!labels.isEmpty() && !assembly.emitter().isAt(labels.get(0))) {
            labels.clear();
        }
        labels.add(label);
    }

    private void alignWithLabels(int power) {
        labels.removeIf(label ->
                !assembly.emitter().isAt(label) || !assembly.currentSection().isCode());
        align(power);
        labels.forEach(assembly.emitter()::place);
    }

    private void align(int power) {
        Emitter emitter = assembly.emitter();
        if (!assembly.currentSection().isCode()) {
            emitter.alignWithZeros(power);
        } else {
            assembly.currentSection().requireAlignment(2);
            if (mayBeBetweenInstructions()) {
                emitter.alignWithZeros(Math.max(instructionPower, Math.min(power, 2)));
            }
            if (instructionPower == 1 && power > 1) {
                emitter.align(2, nop("nop.n", 2), 0);
            }
            emitter.align(power, power > 1 ? nop("nop", 4) : new byte[1], 0);
        }
        last = power;
        switches = assembly.sections().switchCount();
    }

    private byte[] nop(String mnemonic, int size) {
        byte[] bytes = new byte[size];
        Bytes.put(
                bytes, 0, instructions.bitsOf(mnemonic), size, assembly.target().bigEndian());
        return bytes;
    }
}
