package dev.tenon.dialect.gnu.ti;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.TiMarks;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The name in the first column of the current statement. Some directives take it for their own, and some move it. */
final class Label {
    private final Assembly assembly;
    private final Consumer<Symbol> definer;
    private String name = "";
    private @Nullable Symbol defined;

    Label(Assembly assembly, Consumer<Symbol> definer) {
        this.assembly = assembly;
        this.definer = definer;
    }

    /** Called for each statement, with nothing if it has no label. */
    void comes(String written) {
        name = written;
        defined = null;
    }

    String name() {
        return name;
    }

    String requiredName(String directive) {
        if (name.isEmpty()) {
            throw new SourceError(Problem.DIRECTIVE, "." + directive + " needs a name in the first column");
        }
        return name;
    }

    /** Gives the label the current address. */
    void define() {
        defined = name.isEmpty() ? null : define(name);
    }

    Symbol define(String other) {
        definer.accept(assembly.symbols().get(other));
        return assembly.symbols().get(other);
    }

    /** Moves the label to so many words from the current address. */
    void move(int words) {
        if (defined != null && defined.isLabel()) {
            assembly.emitter().place(defined);
            defined.defineNear(defined, words);
        }
    }

    /** Has the object list it as a label, and not as data, whatever its section turns out to be. */
    void markAsLabel() {
        if (defined != null) {
            defined.details().addMachineBits(TiMarks.LABEL);
        }
    }
}
