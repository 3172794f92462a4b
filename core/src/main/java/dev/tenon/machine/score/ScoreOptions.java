package dev.tenon.machine.score;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Decoder;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.text.Text;
import dev.tenon.target.Features;
import dev.tenon.target.Target;
import dev.tenon.target.Triple;
import java.util.ArrayList;
import java.util.List;

/** The options of S+core, which has two ways to name a processor. */
final class ScoreOptions extends TableOptions {
    static final int SCORE3_FLAGS = 0x30000;
    static final int SCORE7_FLAGS = 0x70000;

    private String processor = "score7";

    ScoreOptions(ScoreArchitecture architecture, Triple triple) {
        super(architecture, triple);
    }

    @Override
    protected void take(String name, String value) {
        if (name.equals("-march=")) {
            processor = value;
        } else if (name.startsWith("-SCORE")) {
            processor = Text.lower(name.substring(1));
        }
    }

    @Override
    protected Features processor() {
        return Features.NONE.with(processor);
    }

    @Override
    public List<String> optionsFor(Target file) {
        List<String> options = new ArrayList<>(super.optionsFor(file));
        if ((file.flags() & SCORE7_FLAGS) == SCORE3_FLAGS) {
            options.add("-march=score3");
        }
        return options;
    }

    @Override
    public Decoder decoder(byte[] attributes) {
        return new ScoreDecoder(this);
    }

    @Override
    public Machine start(Assembly assembly, OperandReader dialect) {
        return new ScoreMachine(assembly, this, new Instructions(assembly, newOperands(dialect), this));
    }
}
