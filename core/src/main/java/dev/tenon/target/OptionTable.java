package dev.tenon.target;

import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A machine's options, read by a table that is also their help. Each line is names, a colon, and what they do. Names
 * side by side mean the same, and the first stands for all. Of those with a slash between, the last given holds. A
 * name that ends in {@code <VALUE>} takes any value, and one that ends in {@code <this|that>} one of those words, and one
 * that ends in {@code <NUMBER>} digits. One dash serves as well as two.
 */
public abstract class OptionTable {
    private static final String COLON = " : ";

    /** Ends the line of an option that GNU as lacks. It cannot be shortened, and so makes no other ambiguous. */
    private static final String OWN = "Tenon's own";

    private static final int HELP_COLUMN = 24;

    private final String lines;
    /** The short options that take a value, so that {@code -m 31} is {@code -m31}. A '?' follows one that may lack it. */
    private final String letters;

    private final Set<String> given = new HashSet<>();
    private final Map<String, String> values = new HashMap<>();

    protected OptionTable(Description description) {
        lines = description.lines("option");
        letters = description.facts("machine").text("short-options");
    }

    /** Called with each option once it is recorded, under its first name. A {@link SourceError} here is fatal. */
    protected void take(String name, String value) {}

    /** The options that hold, which are features too. */
    public final Features given() {
        return Features.NONE.with(String.join(" ", given));
    }

    /** True for a switch that holds, or for an option with the value that it was last given, as in {@code -x=yes}. */
    public final boolean has(String option) {
        return given.contains(option);
    }

    /** The value that an option such as {@code -x=} was last given, or nothing. */
    public final String valueOf(String name) {
        return values.getOrDefault(name, "");
    }

    /** Takes a whole option such as {@code -mcpu=cortex-m4}; false if it is not in the table. A bad value is fatal. */
    protected final boolean record(String argument) {
        String option = argument.startsWith("--") && argument.length() > 3 ? argument.substring(1) : argument;
        int equals = option.indexOf('=');
        if (equals > 0) {
            return record(option.substring(0, equals + 1), '<', option.substring(equals + 1));
        }
        boolean hasValue = option.length() > 2 && letters.indexOf(option.charAt(1)) >= 0;
        return record(option, ' ', "") || (hasValue && record(option.substring(0, 2), '<', option.substring(2)));
    }

    public final List<String> names() {
        List<String> names = new ArrayList<>();
        for (String line : optionLines()) {
            for (String word : Text.words(line.substring(0, line.indexOf(COLON)))) {
                String name = word.startsWith("-") && !line.endsWith(OWN) ? nameOf(word) : "";
                if (!name.isEmpty() && !names.contains(name)) {
                    names.add(name);
                }
            }
        }
        return names;
    }

    private List<String> optionLines() {
        return lines.trim().isEmpty() ? List.of() : Text.split(lines.trim(), '\n');
    }

    private String nameOf(String word) {
        String letter = word.substring(1, 2);
        if (letters.contains(letter)) {
            return letter + (letters.contains(letter + "?") ? "?" : "=");
        }
        return Text.split(word.substring(letter.equals("-") ? 2 : 1), '<').get(0);
    }

    /** Where a name stands before the colon of its line, or -1. */
    private int find(String name) {
        for (int at = lines.indexOf(name); at >= 0; at = lines.indexOf(name, at + 1)) {
            int start = at > 0 && lines.charAt(at - 1) == '-' ? at - 1 : at;
            if ((start == 0 || lines.charAt(start - 1) <= ' ') && at < lines.indexOf(COLON, lineStart(at))) {
                return at;
            }
        }
        return -1;
    }

    private int lineStart(int at) {
        return lines.lastIndexOf('\n', at) + 1;
    }

    private boolean record(String name, char after, String text) {
        int at = name.indexOf(' ') < 0 && name.indexOf('<') < 0 ? find(name + after) : -1;
        if (at < 0) {
            return false;
        }
        String value = after == '<' ? checked(name, text) : text;
        String first = name;
        for (String rival : Text.split(lines.substring(lineStart(at), lines.indexOf(COLON, at)), '/')) {
            String stands = Text.split(Text.words(rival).get(0), '<').get(0);
            given.remove(stands + valueOf(stands));
            first = (" " + rival + " ").replace("--", "-").contains(" " + name + after) ? stands : first;
        }
        given.add(first + value);
        values.put(first, value);
        try {
            take(first, value);
        } catch (SourceError error) {
            throw new FatalError(error.problem(), error.reason());
        }
        return true;
    }

    private List<String> wordsOf(String name) {
        int start = find(name + '<') + name.length() + 1;
        return Text.split(lines.substring(start, lines.indexOf('>', start)), '|');
    }

    private String checked(String name, String value) {
        List<String> words = wordsOf(name);
        if (words.get(0).equals("NUMBER") && !isNumber(value)) {
            throw new FatalError(Problem.OPTION, name.replace("=", "") + " takes a number, not " + Text.quote(value));
        }
        return words.size() == 1 ? value : oneOf(name, value, words);
    }

    private static boolean isNumber(String text) {
        return !text.isEmpty() && text.length() < 10 && text.chars().allMatch(Chars::isDigit);
    }

    /** The number that an option was last given. */
    public final int numberOf(String name, int otherwise) {
        return valueOf(name).isEmpty() ? otherwise : Integer.parseInt(valueOf(name));
    }

    /** Which of its words an option was last given, from 0. */
    protected final int placeOf(String name) {
        return wordsOf(name).indexOf(valueOf(name));
    }

    /** The word in lower case, if it is one of those allowed. */
    protected static String oneOf(String name, String word, List<String> allowed) {
        if (!allowed.contains(Text.lower(word))) {
            throw new FatalError(
                    Problem.OPTION,
                    name.replace("=", "") + " takes one of " + String.join(", ", allowed) + ", not "
                            + Text.quote(word));
        }
        return Text.lower(word);
    }

    public String help() {
        StringBuilder help = new StringBuilder();
        for (String line : optionLines()) {
            int colon = line.indexOf(COLON);
            String names = String.join(", ", Text.words(line.substring(0, colon).replace('/', ' ')));
            String gap = names.length() < HELP_COLUMN
                    ? " ".repeat(HELP_COLUMN - names.length())
                    : "\n  " + " ".repeat(HELP_COLUMN);
            help.append("  ")
                    .append(names)
                    .append(gap)
                    .append(line.substring(colon + COLON.length()))
                    .append('\n');
        }
        return help.toString();
    }

    public final boolean announcesVersion() {
        return has("-V");
    }
}
