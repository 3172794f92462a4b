package dev.tenon.dialect.gnu.ti;

import dev.tenon.assembly.Assembly;
import dev.tenon.dialect.gnu.expression.GnuOperands;
import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Origin;
import dev.tenon.source.text.Place;
import dev.tenon.source.text.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Replaces substitution symbols, local labels and calls of built-in functions in a statement and its strings. */
final class Substituter {
    private static final int MOST_NESTED = 100;
    private static final int LONGEST = 1_000_000;

    private final Assembly assembly;
    private final Scopes scopes;
    private final TextFunctions textFunctions;

    /** The symbols whose values are being gone through. */
    private final Set<String> open = new HashSet<>();

    Substituter(Assembly assembly, GnuOperands operands, Scopes scopes, Structures structures) {
        this.assembly = assembly;
        this.scopes = scopes;
        textFunctions = new TextFunctions(assembly, operands, scopes, structures);
    }

    String statement(String written, boolean isIndented) {
        scopes.statementComing();
        open.clear();
        String operation = operationOf(written, isIndented);
        if (operation.equals(".macro") || operation.equals(".var") || operation.equals(".linefile")) {
            return written;
        }
        String text = scopes.inMacro() ? forced(written) : written;
        if (operation.equals(".if") || operation.equals(".elseif") || operation.equals(".break")) {
            text = withDoubleEquals(text);
        }
        int assigned = operation.equals(".asg") || operation.equals(".eval") ? text.lastIndexOf(',') : -1;
        return assigned < 0 ? replaced(text) : replaced(text.substring(0, assigned)) + text.substring(assigned);
    }

    private static String operationOf(String text, boolean isIndented) {
        int end = nameEnd(text, 0);
        boolean hasLabel = text.startsWith(":", end) || !(isIndented || text.startsWith("."));
        int start = hasLabel ? text.indexOf(' ') + 1 : 0;
        return Text.lower(text.substring(start, nameEnd(text, start)));
    }

    private static int nameEnd(String text, int start) {
        int end = start;
        while (end < text.length() && Chars.continuesName(Math.min(text.charAt(end), 0xFF))) {
            end++;
        }
        return end;
    }

    /** In a condition, one equals sign compares. */
    private static String withDoubleEquals(String text) {
        StringBuilder out = new StringBuilder();
        boolean isQuoted = false;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            isQuoted ^= c == '"';
            boolean isAlone = c == '=' && "=<>!".indexOf(text.charAt(at - 1)) < 0 && !text.startsWith("=", at + 1);
            out.append(isAlone && !isQuoted ? "==" : String.valueOf(c));
        }
        return out.toString();
    }

    /** Replaces {@code :name:}, {@code :name(index):} and {@code :name(start,length):}. */
    private String forced(String text) {
        StringBuilder out = new StringBuilder();
        int at = 0;
        for (int colon = text.indexOf(':'); colon >= 0; colon = text.indexOf(':', Math.max(at, colon + 1))) {
            int nameEnd = nameEnd(text, colon + 1);
            String value = scopes.valueOf(text.substring(colon + 1, nameEnd));
            int end = text.startsWith("(", nameEnd) ? text.indexOf("):", nameEnd) + 1 : nameEnd;
            if (value == null || end == 0 || !text.startsWith(":", end)) {
                continue;
            }
            out.append(text, at, colon);
            out.append(end == nameEnd ? value : part(value, text.substring(nameEnd + 1, end - 1)));
            requireShort(out);
            at = end + 1;
        }
        return out.append(text, at, text.length()).toString();
    }

    private String part(String value, String subscripts) {
        List<String> numbers = Text.split(replaced(subscripts), ',');
        long start = textFunctions.constant(numbers.get(0));
        long length = numbers.size() > 1 ? textFunctions.constant(numbers.get(1)) : 1;
        if (numbers.size() > 2
                || start < 1
                || start > value.length()
                || length < 0
                || length > value.length() - start + 1) {
            throw new SourceError(
                    Problem.OUT_OF_RANGE,
                    Text.quote(value) + " has no part (" + String.join(",", numbers) + "); its first character is 1");
        }
        return value.substring((int) start - 1, (int) (start - 1 + length));
    }

    private String replaced(String text) {
        StringBuilder out = new StringBuilder();
        int at = 0;
        while (at < text.length()) {
            int end = Math.max(at + 1, nameEnd(text, at));
            String name = text.substring(at, end);
            if (Chars.startsName(name.charAt(0)) && text.startsWith("?", end)) {
                out.append(scopes.localLabel(name + "?"));
                end++;
            } else if (name.length() == 2 && name.startsWith("$") && Chars.isDigit(name.charAt(1))) {
                out.append(scopes.localLabel(name));
            } else if (TextFunctions.has(name) || MathFunctions.has(name)) {
                List<String> arguments = new ArrayList<>();
                end = readArguments(name, text, end, arguments);
                out.append(call(name, arguments));
            } else {
                out.append(valueOf(name));
            }
            requireShort(out);
            at = end;
        }
        return out.toString();
    }

    private String valueOf(String name) {
        String value = scopes.valueOf(name);
        if (value == null) {
            return name;
        }
        if (!open.add(name)) {
            warnOfCircle(name);
            return name;
        }
        requireShallow(open.size());
        String result = replaced(value);
        open.remove(name);
        return result;
    }

    /** A loop that doubles a text would otherwise fill the memory. */
    private static void requireShort(StringBuilder text) {
        if (text.length() > LONGEST) {
            throw new FatalError(Problem.LIMIT, "after substitution, this has more than " + LONGEST + " characters");
        }
    }

    private static void requireShallow(int depth) {
        if (depth > MOST_NESTED) {
            throw new SourceError(
                    Problem.LIMIT, "substitutions or their calls are nested more than " + MOST_NESTED + " deep");
        }
    }

    /** GNU as has not yet counted the line when it says this. */
    private void warnOfCircle(String name) {
        Cursor cursor = assembly.cursor();
        Place place = cursor.place();
        Origin origin = place.origin();
        if (origin != null && origin.isSkewed()) {
            cursor.locate(origin.lessOneLine(), place.line(), place.column());
        }
        assembly.diagnostics()
                .warning(Problem.MACRO, "substitution stops at " + Text.quote(name) + ", which leads back to itself");
        cursor.returnTo(place);
    }

    /** Returns where the call ends. */
    private int readArguments(String name, String text, int opening, List<String> arguments) {
        int start = opening + 1;
        int depth = 0;
        boolean isQuoted = false;
        for (int at = start; at < text.length() && text.charAt(opening) == '('; at++) {
            char c = text.charAt(at);
            isQuoted ^= c == '"';
            if (!isQuoted && depth == 0 && (c == ',' || c == ')')) {
                arguments.add(text.substring(start, at).trim());
                start = at + 1;
            }
            depth += !isQuoted && c == '(' ? 1 : 0;
            depth -= !isQuoted && c == ')' ? 1 : 0;
            requireShallow(depth);
            if (depth < 0) {
                return at + 1;
            }
        }
        throw new SourceError(Problem.SYNTAX, name + " needs its arguments in parentheses");
    }

    private String call(String name, List<String> arguments) {
        List<String> values = new ArrayList<>();
        for (String argument : arguments) {
            values.add(name.equals("$ismember") ? argument : valueOfArgument(argument, MathFunctions.has(name)));
        }
        return MathFunctions.has(name)
                ? MathFunctions.call(name, values)
                : Long.toString(textFunctions.call(name, values));
    }

    private String valueOfArgument(String argument, boolean isNumber) {
        if (argument.length() >= 2 && argument.startsWith("\"") && argument.endsWith("\"")) {
            return forced(argument.substring(1, argument.length() - 1));
        }
        String value = isNumber ? null : scopes.valueOf(argument);
        return value != null ? value : replaced(argument);
    }
}
