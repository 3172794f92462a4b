package dev.tenon.cli.options;

import dev.tenon.command.CommandLine;
import dev.tenon.command.Machines;
import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.Spelling;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A command line, parted into the command's own options, its operands, and the options that are left for {@code as}. */
public final class Arguments {
    private static final int HEXADECIMAL = 16;

    private final Usage usage;
    private final Map<String, Option> known;
    private final Deque<String> unread;
    private final Map<Option, List<String>> values = new HashMap<>();
    private final List<String> operands = new ArrayList<>();
    private final List<String> ofAs = new ArrayList<>();

    public Arguments(Usage usage, List<String> arguments, Machines machines) {
        this.usage = usage;
        known = usage.optionsByName();
        unread = new ArrayDeque<>(arguments);
        while (!unread.isEmpty()) {
            read(unread.remove(), machines);
        }
        if (!asksForHelp()) {
            refuseMisspelt();
            usage.checkOptionsOfAs(ofAs);
            usage.checkOperands(operands);
        }
    }

    private void read(String argument, Machines machines) {
        String name = Text.split(argument, '=').get(0);
        Option option = known.get(name);
        if (argument.equals("--")) {
            operands.addAll(unread);
            unread.clear();
        } else if (option != null) {
            add(option, option.takesValue() ? valueOf(option, name, argument) : stateOf(option, name, argument));
        } else if (isOperand(argument)) {
            operands.add(argument);
        } else if (Text.hasWord("-D -U", argument.substring(0, 2)) && known.containsKey("-D")) {
            add(known.get(argument.substring(0, 2)), argument.substring(2));
        } else {
            String joined = unread.isEmpty() ? null : CommandLine.joinValue(machines, argument, unread.element());
            ofAs.add(joined == null ? argument : joined);
            if (joined != null) {
                unread.remove();
            }
        }
    }

    private boolean isOperand(String argument) {
        if (!argument.startsWith("-") || argument.length() == 1) {
            return true;
        }
        return usage.takesInstruction() && !operands.isEmpty() && Chars.isDigit(argument.charAt(1));
    }

    private String valueOf(Option option, String name, String argument) {
        if (argument.length() > name.length()) {
            return argument.substring(name.length() + 1);
        }
        if (unread.isEmpty() || known.containsKey(unread.element())) {
            throw usage.error(name + " needs a value: " + option.label);
        }
        return unread.remove();
    }

    private String stateOf(Option flag, String name, String argument) {
        String state = argument.equals(name) ? "true" : Text.lower(argument.substring(name.length() + 1));
        if (!Text.hasWord("true false", state)) {
            throw usage.error(name + " takes no value");
        }
        return String.valueOf(state.equals("true") != flag.isTurnedOffBy(name));
    }

    private void add(@Nullable Option option, String value) {
        List<String> all = values.getOrDefault(option, new ArrayList<>());
        all.add(value);
        values.put(option, all);
    }

    /** What is left over goes to {@code as}, which would not think of this command's own options. */
    private void refuseMisspelt() {
        for (String argument : ofAs) {
            String option = Text.split(argument, '=').get(0);
            String suggestion =
                    option.startsWith("--") && !option.equals("--lint") ? Spelling.suggest(option, known.keySet()) : "";
            if (!suggestion.isEmpty()) {
                throw new FatalError(Problem.OPTION, "unknown option " + Text.quote(option) + suggestion);
            }
        }
    }

    public boolean asksForHelp() {
        return isOn(Usage.HELP);
    }

    public List<String> operands() {
        return operands;
    }

    /** Each is joined to its value. */
    public List<String> optionsOfAs() {
        return ofAs;
    }

    public boolean has(Option option) {
        return values.containsKey(option);
    }

    public boolean isOn(Option flag) {
        return text(flag).equals("true");
    }

    /** Each value that was given, in order. */
    public List<String> texts(Option option) {
        return values.getOrDefault(option, List.of());
    }

    /** The last value, or nothing. */
    public String text(Option option) {
        List<String> all = texts(option);
        return all.isEmpty() ? "" : all.get(all.size() - 1);
    }

    public @Nullable Long number(Option option) {
        return has(option) ? number(option, text(option)) : null;
    }

    /** For an option whose values are {@code NAME=NUMBER}. */
    public Map<String, Long> namedNumbers(Option option) {
        Map<String, Long> numbers = new LinkedHashMap<>();
        for (String pair : texts(option)) {
            int equals = pair.indexOf('=');
            if (equals < 0) {
                throw invalid(option, pair, option.label);
            }
            numbers.put(pair.substring(0, equals), number(option, pair.substring(equals + 1)));
        }
        return numbers;
    }

    public <E extends Enum<E>> @Nullable E choice(Option option, E[] choices) {
        if (!has(option)) {
            return null;
        }
        for (E choice : choices) {
            if (choice.name().equalsIgnoreCase(text(option))) {
                return choice;
            }
        }
        throw invalid(option, text(option), "one of " + option.label.replace("|", ", "));
    }

    private Long number(Option option, String text) {
        String digits = Text.lower(text).replace("_", "");
        try {
            return digits.startsWith("0x")
                    ? Long.parseUnsignedLong(digits.substring(2), HEXADECIMAL)
                    : Long.parseLong(digits);
        } catch (NumberFormatException e) {
            throw invalid(option, text, "a number, such as 4096 or 0x1000");
        }
    }

    private FatalError invalid(Option option, String value, String expected) {
        return usage.error(option.names.get(0) + ": " + Text.quote(value) + " is not " + expected);
    }
}
