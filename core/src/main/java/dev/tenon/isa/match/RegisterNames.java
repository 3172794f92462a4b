package dev.tenon.isa.match;

import dev.tenon.source.diagnostics.Diagnostics;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.NameTable;
import dev.tenon.source.text.Text;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The names of registers, built in and declared with {@code .req}.
 *
 * @param <R> a register as the machine describes it
 */
public final class RegisterNames<R> {
    private static final int LONGEST_BUILT_IN = 9;

    /** Every short name that has been asked for, register or not, and every alias. */
    private final NameTable<R> known = new NameTable<>();

    private final Function<String, R> builtIn;
    private final R none;

    /** The function gives the register of a name as it is written, or else {@code none}. */
    public RegisterNames(Function<String, R> builtIn, R none) {
        this.builtIn = builtIn;
        this.none = none;
    }

    public R find(byte[] text, int start, int end) {
        R register = known.get(text, start, end);
        if (register == null && end - start <= LONGEST_BUILT_IN) {
            register = builtIn.apply(Text.decode(text, start, end));
            known.setValueAt(known.intern(text, start, end), register);
        }
        return register == null ? none : register;
    }

    /** Declares an alias, in lower and upper case too. Returns why it was refused, or null. */
    public @Nullable String declare(String name, R register) {
        R old = known.get(name);
        if (isBuiltIn(name) && (name.equals(Text.lower(name)) || name.equals(Text.upper(name)))) {
            return Text.quote(name) + " is a register already";
        }
        if (exists(old)) {
            return register.equals(old)
                    ? null
                    : Text.quote(name) + " already stands for another register; .unreq frees it";
        }
        for (String spelling : List.of(name, Text.lower(name), Text.upper(name))) {
            if (!exists(known.get(spelling))) {
                known.put(spelling, register);
            }
        }
        return null;
    }

    /** Adds a name in just that spelling. */
    public void define(String name, R register) {
        known.put(name, register);
    }

    /** Performs {@code .unreq}. */
    public void forget(Cursor cursor, Diagnostics diagnostics) {
        String name = cursor.token();
        if (name.isEmpty()) {
            throw cursor.expected("the name of an alias");
        }
        if (isBuiltIn(name)) {
            diagnostics.warning(
                    Problem.DIRECTIVE, Text.quote(name) + " is a register, not an alias, so this is ignored");
            return;
        }
        if (!exists(known.get(name))) {
            throw new SourceError(Problem.DIRECTIVE, "there is no register alias " + Text.quote(name));
        }
        List.of(name, Text.lower(name), Text.upper(name)).forEach(spelling -> known.put(spelling, null));
    }

    private boolean isBuiltIn(String name) {
        return exists(builtIn.apply(name));
    }

    private boolean exists(@Nullable R register) {
        return register != null && !register.equals(none);
    }
}
