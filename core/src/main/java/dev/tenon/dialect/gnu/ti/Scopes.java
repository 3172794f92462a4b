package dev.tenon.dialect.gnu.ti;

import dev.tenon.dialect.gnu.scan.Input;
import dev.tenon.dialect.gnu.scan.Inputs;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The substitution symbols and the local labels: those of the file, and those of each macro that is being expanded. */
final class Scopes {
    /** The depth is that of the macro's expansion among all that are being read. */
    private record Scope(int depth, Map<String, String> values, Map<String, String> labels) {}

    private final Inputs inputs;
    private final List<Scope> scopes = new ArrayList<>();
    private Input file;
    private long labelCount;

    Scopes(Inputs inputs) {
        this.inputs = inputs;
        file = inputs.top();
        scopes.add(new Scope(0, new HashMap<>(), new HashMap<>()));
    }

    void enterMacro(Map<String, String> arguments) {
        scopes.add(new Scope(inputs.expansionDepth(), arguments, new HashMap<>()));
    }

    /** Drops what has ended with a macro or a file. */
    void statementComing() {
        while (innermost().depth > inputs.expansionDepth()) {
            scopes.remove(scopes.size() - 1);
        }
        if (inputs.innermostFile() != file) {
            file = inputs.innermostFile();
            forgetLabels();
        }
    }

    private Scope innermost() {
        return scopes.get(scopes.size() - 1);
    }

    boolean inMacro() {
        return scopes.size() > 1;
    }

    /** The innermost macro that has the name, or else the file. */
    private Scope homeOf(String name) {
        int index = scopes.size() - 1;
        while (index > 0 && !scopes.get(index).values.containsKey(name)) {
            index--;
        }
        return scopes.get(index);
    }

    @Nullable
    String valueOf(String name) {
        return homeOf(name).values.get(name);
    }

    void assign(String name, String value) {
        homeOf(name).values.put(name, value);
    }

    void declareLocal(String name) {
        innermost().values.put(name, "");
    }

    /** The symbol's name for {@code $1} or {@code name?}. */
    String localLabel(String written) {
        String stem = written.endsWith("?") ? written.substring(0, written.length() - 1) : written;
        return innermost().labels.computeIfAbsent(written, unused -> stem + "." + labelCount++);
    }

    void forgetLabels() {
        innermost().labels.clear();
    }
}
