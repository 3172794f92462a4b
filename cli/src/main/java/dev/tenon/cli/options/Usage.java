package dev.tenon.cli.options;

import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a command takes, and its help. */
public final class Usage {
    private static final int WIDTH = 80;
    private static final int DESCRIPTION_COLUMN = 26;

    static final Option HELP = Option.flag("-h --help", "Show this help.");

    private final String command;
    private final String purpose;
    private final List<Option> options = new ArrayList<>();
    private String operands = "";
    private String aboutOperands = "";
    private String examples = "";
    private boolean takesOptionsOfAs = true;

    public Usage(String command, String purpose) {
        this.command = command;
        this.purpose = purpose;
    }

    /** The label is as the help shows it: {@code FILE...} for one or more, {@code [FILE]} for at most one. */
    public Usage operands(String label, String description) {
        operands = label;
        aboutOperands = description;
        return this;
    }

    public Usage options(List<Option> more) {
        options.addAll(more);
        return this;
    }

    /** Otherwise, what is not one of the command's own options is left for {@code as}. */
    public Usage withoutOptionsOfAs() {
        takesOptionsOfAs = false;
        return this;
    }

    public Usage examples(String lines) {
        examples = lines;
        return this;
    }

    public String help() {
        StringBuilder help = new StringBuilder("Usage: tenon " + command + " [option...] " + operands + "\n");
        help.append(purpose).append("\n\n");
        if (!operands.isEmpty()) {
            describe(help, operands, aboutOperands);
        }
        for (Option option : allOptions()) {
            String joint = option.names.get(option.names.size() - 1).startsWith("--") ? "=" : " ";
            String value = option.takesValue() ? joint + option.label : "";
            describe(help, String.join(", ", option.names) + value, option.description);
        }
        return help + "\nExamples:\n" + examples.indent(2);
    }

    private static void describe(StringBuilder help, String term, String description) {
        String line = "  " + term;
        if (line.length() + 2 > DESCRIPTION_COLUMN) {
            help.append(line).append('\n');
            line = "";
        }
        for (String word : Text.words(description)) {
            if (line.length() + 1 + word.length() > WIDTH) {
                help.append(line).append('\n');
                line = "";
            }
            line += " ".repeat(Math.max(1, DESCRIPTION_COLUMN - line.length())) + word;
        }
        help.append(line).append('\n');
    }

    private List<Option> allOptions() {
        List<Option> all = new ArrayList<>(options);
        all.add(HELP);
        return all;
    }

    Map<String, Option> optionsByName() {
        Map<String, Option> byName = new LinkedHashMap<>();
        for (Option option : allOptions()) {
            for (String name : option.names) {
                byName.put(name, option);
            }
        }
        return byName;
    }

    /** True if the operands are the words of an instruction, among which {@code -4} is a number. */
    boolean takesInstruction() {
        return operands.startsWith("INSTRUCTION");
    }

    void checkOptionsOfAs(List<String> given) {
        if (!takesOptionsOfAs && !given.isEmpty()) {
            throw error("unknown option " + Text.quote(given.get(0)));
        }
    }

    void checkOperands(List<String> given) {
        if (operands.endsWith("...") && given.isEmpty()) {
            throw error("no " + Text.lower(operands.replace("...", "")) + " is given");
        }
        int most = operands.isEmpty() ? 0 : 1;
        if (!operands.endsWith("...") && given.size() > most) {
            throw error(Text.quote(given.get(most)) + " is one argument too many");
        }
    }

    FatalError error(String reason) {
        return new FatalError(Problem.OPTION, reason + "\n'tenon " + command + " --help' lists the options");
    }
}
