package dev.tenon.dialect.gnu.macro;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A macro's definition. */
public final class Macro {
    /** {@code takesRest} marks a last parameter that takes all the arguments left. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
    record Parameter(String name, byte[] standard, boolean required, boolean takesRest) {}

    final String name;
    final List<Parameter> parameters;
    final ParameterNames names;
    final Block body;
    private long calls;
    private @Nullable Template plainTemplate;

    Macro(String name, List<Parameter> parameters, Block body) {
        this.name = name;
        this.parameters = parameters;
        this.body = body;
        List<String> all = new ArrayList<>();
        parameters.forEach(parameter -> all.add(parameter.name()));
        names = new ParameterNames(all);
    }

    Template template(Macros macros) {
        if (macros.isAlternate()) {
            return Substitution.templateOf(body, names, macros, true);
        }
        if (plainTemplate == null) {
            plainTemplate = Substitution.templateOf(body, names, macros, true);
        }
        return plainTemplate;
    }

    /** Counts a call, and returns how many came before it. */
    long countCall() {
        return calls++;
    }
}
