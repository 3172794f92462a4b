package dev.tenon.dialect.gnu.mri;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.Assembly;
import dev.tenon.dialect.gnu.scan.Inputs;
import dev.tenon.source.diagnostics.Limit;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Origin;
import dev.tenon.source.text.Place;
import dev.tenon.source.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** MRI's macros and repetitions. A parameter is named without a backslash, or by its number with one. */
final class MriMacros {
    private static final String REPETITIONS = "rept irp irpc";
    private static final int LOCAL_NAME_DIGITS = 4;

    private record Body(List<String> lines, Origin origin, int firstLine) {}

    /** A parameter may have a default after an equals sign. */
    private record Macro(List<String> parameters, Body body) {}

    private final Assembly assembly;
    private final Inputs inputs;
    private final Cursor cursor;
    private final Map<String, Macro> macros = new HashMap<>();
    private long expansions;
    private long locals;

    MriMacros(Assembly assembly, Inputs inputs) {
        this.assembly = assembly;
        this.inputs = inputs;
        cursor = assembly.cursor();
    }

    void define(String name, List<String> parameters) {
        Place place = cursor.place();
        Macro macro = new Macro(parameters, collect("macro", "endm"));
        if (name.isEmpty() || macros.putIfAbsent(Text.lower(name), macro) != null) {
            String reason =
                    name.isEmpty() ? "a macro needs a name" : "macro " + Text.quote(name) + " is already defined";
            assembly.diagnostics().errorAt(Problem.MACRO, place, reason);
        }
    }

    void purge(String name) {
        if (macros.remove(Text.lower(name)) == null) {
            assembly.diagnostics().warning(Problem.MACRO, "there is no macro " + Text.quote(name));
        }
    }

    private Body collect(String openers, String closer) {
        Place start = cursor.place();
        Origin origin = inputs.top().origin();
        List<String> lines = new ArrayList<>();
        int depth = 1;
        for (String text = inputs.nextLineOfThisText(); text != null; text = inputs.nextLineOfThisText()) {
            Line line = Line.of(text, assembly.syntax());
            depth += Text.hasWord(openers, line.name()) && !line.name().isEmpty() ? 1 : 0;
            if (line.name().equals(closer) && --depth == 0) {
                lines.add(text.substring(0, line.column()));
                return new Body(lines, origin, start.line() + 1);
            }
            lines.add(text);
        }
        cursor.returnTo(start);
        throw new SourceError(Problem.BLOCK, "the text ends before the " + closer + " that closes this");
    }

    /** False if the line calls no macro. */
    boolean call(Line line) {
        Macro macro = macros.get(line.name());
        if (macro == null) {
            return false;
        }
        Map<String, String> values = new HashMap<>();
        List<String> names = new ArrayList<>();
        for (String parameter : macro.parameters) {
            List<String> halves = Text.split(parameter + "=", '=');
            names.add(halves.get(0));
            values.put(halves.get(0), halves.get(1));
        }
        List<String> arguments = line.arguments();
        for (int i = 0; i < arguments.size(); i++) {
            String argument = arguments.get(i);
            String keyword = argument.substring(0, Math.max(0, argument.indexOf('=')));
            if (names.contains(keyword)) {
                values.put(keyword, argument.substring(keyword.length() + 1));
            } else if (i < names.size() && !argument.isEmpty()) {
                values.put(names.get(i), argument);
            }
        }
        List<String> numbered = new ArrayList<>();
        for (int i = 0; i < Math.max(names.size(), arguments.size()); i++) {
            numbered.add(i < names.size() ? values.getOrDefault(names.get(i), "") : arguments.get(i));
        }
        values.put("NARG", Integer.toString(arguments.size()));
        Bytes text = expand(macro.body, values, numbered);
        expansions++;
        Origin origin =
                macro.body.origin.expansion(macro.body.firstLine, Origin.Kind.MACRO, line.name(), cursor.place());
        inputs.pushExpansion(text, origin, macro.body.lines.size(), () -> null);
        return true;
    }

    /** Each round has the next of the values in the place of the name; without values, the rounds are all alike. */
    void repeat(long count, String name, List<String> values, Runnable eachRound) {
        Place call = cursor.place();
        Body body = collect(REPETITIONS, "endr");
        if (count <= 0) {
            return;
        }
        assembly.limits().check(Limit.STATEMENTS, count);
        long[] round = {0};
        Supplier<@Nullable Bytes> rounds = () -> {
            if (round[0] == count) {
                return null;
            }
            eachRound.run();
            Map<String, String> value = new HashMap<>();
            if (!values.isEmpty()) {
                value.put(name, values.get((int) round[0]));
            }
            round[0]++;
            return values.isEmpty() ? plain(body) : expand(body, value, List.of());
        };
        Origin origin = body.origin.expansion(body.firstLine, Origin.Kind.REPETITION, "", call);
        inputs.pushExpansion(requireNonNull(rounds.get()), origin, count * body.lines.size(), rounds);
    }

    private static Bytes plain(Body body) {
        Bytes text = new Bytes();
        body.lines.forEach(line -> text.add(line + "\n"));
        return text;
    }

    private Bytes expand(Body body, Map<String, String> values, List<String> numbered) {
        Bytes out = new Bytes();
        for (String text : body.lines) {
            Line line = Line.of(text, assembly.syntax());
            if (line.name().equals("local")) {
                for (String name : line.arguments()) {
                    values.put(name, ".LL" + Text.padLeft(Long.toHexString(++locals), LOCAL_NAME_DIGITS, '0'));
                }
            } else {
                substitute(text, values, numbered, out);
            }
            out.add('\n');
        }
        return out;
    }

    private void substitute(String text, Map<String, String> values, List<String> numbered, Bytes out) {
        int at = 0;
        while (at < text.length()) {
            int end = Math.max(at + 1, Line.nameEnd(text, at));
            char next = end < text.length() ? text.charAt(end) : ' ';
            if (text.startsWith("&&", at)) {
                end++;
            } else if (text.charAt(at) == '\\' && (next == '@' || Chars.isDigit(next) || Chars.isLetter(next))) {
                // After \9 comes \a.
                int index = Character.digit(next, Character.MAX_RADIX) - 1;
                String argument = index >= 0 && index < numbered.size() ? numbered.get(index) : "";
                out.add(next == '@' ? Long.toString(expansions) : argument);
                end++;
            } else {
                String word = text.substring(at, end);
                out.add(values.getOrDefault(word, word));
            }
            assembly.limits().check(Limit.LINE_LENGTH, out.size());
            at = end;
        }
    }
}
