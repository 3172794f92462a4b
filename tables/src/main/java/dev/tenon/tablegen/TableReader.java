package dev.tenon.tablegen;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the table notation: see {@code docs/tables.md}. Declarations hold from where they stand to the last file. */
final class TableReader {
    /** What stands between angle brackets. */
    record Operand(String fields, String kind) {}

    private static final Pattern INLINE_MEMBER = Pattern.compile("(.*?)(?::(\\w=.*))?");

    /** Stands for a bar that is part of a row's syntax, and parts no columns. */
    static final String BAR = "¦";

    final Map<String, List<Row>> sets = new HashMap<>();

    final List<Row> rows = new ArrayList<>();
    String implicitField = "";

    private final Map<String, String> shorthands = new HashMap<>();
    private final Set<String> operandTables = new HashSet<>();
    private final Map<String, String> kinds = new HashMap<>();
    private final Map<String, String> pieces = new HashMap<>();
    private boolean hexadecimal;
    private List<String> commonNeeds = List.of();
    private List<String> commonRules = List.of();
    private @Nullable List<Row> openSet;
    private String openOperand = "";

    void read(String file, List<String> lines) {
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            if (!line.isBlank() && !line.startsWith("#")) {
                readLine(file + ":" + (i + 1), line);
            }
        }
    }

    /** Members written on one line: {@code text:field=bits,field=bits}, with {@code -} for no text. */
    static List<Row> inlineMembers(String where, String members) {
        List<Row> result = new ArrayList<>();
        for (String member : words(members)) {
            Matcher parts = INLINE_MEMBER.matcher(member);
            if (!parts.matches()) {
                throw new TableException(where, "cannot read the member " + member);
            }
            String assignments = Objects.requireNonNullElse(parts.group(2), "").replace(',', ' ');
            result.add(new Row(where, textOf(parts.group(1)), "", words(assignments), List.of(), List.of()));
        }
        return result;
    }

    /** The row with nothing but bits and the letters of fields in its encoding. */
    Row inBits(Row row) {
        StringBuilder bits = new StringBuilder();
        for (String word : words(row.encoding())) {
            if (word.matches("#[0-9A-F]+") || (hexadecimal && word.matches("[0-9A-F]{2}"))) {
                String digits = word.replace("#", "");
                bits.append(Long.toBinaryString(HexFormat.fromHexDigitsToLong("1" + digits))
                        .substring(1));
            } else {
                bits.append(word.equals("then") ? Encoding.ADDED : pieces.getOrDefault(word, word));
            }
        }
        return new Row(row.where(), row.syntax(), bits.toString(), row.assignments(), row.needs(), row.rules());
    }

    private void readLine(String where, String line) {
        List<String> columns = Stream.of((line.replace("\\|", BAR) + "||||").split("\\|", -1))
                .map(String::strip)
                .toList();
        if (line.startsWith(" ") && !openOperand.isEmpty()) {
            addRow(where, openOperand + "@ " + columns.get(0), columns.get(1), columns.subList(2, columns.size()));
            return;
        }
        if (line.startsWith(" ")) {
            if (openSet == null) {
                throw new TableException(where, "an indented line must follow 'set NAME' or 'operand NAME'");
            }
            openSet.add(new Row(
                    where,
                    textOf(columns.get(0)),
                    "",
                    words(columns.get(1)),
                    words(columns.get(2)),
                    words(columns.get(3))));
            return;
        }
        openSet = null;
        openOperand = "";
        String keyword = words(line).get(0);
        String rest = columns.get(0).substring(keyword.length()).strip();
        switch (keyword) {
            case "set" -> declareSet(where, rest);
            case "shorthand" -> shorthands.put(words(rest).get(0), words(rest).get(1));
            case "kind" -> kinds.put(words(rest).get(0), words(rest).get(1));
            case "piece" ->
                pieces.put(words(rest).get(0), rest.substring(rest.indexOf(' ')).replace(" ", ""));
            case "operand" -> {
                openOperand = rest;
                operandTables.add(rest);
            }
            case "part" -> {
                openOperand = rest;
                kinds.put(rest, "table/" + rest + "/part");
            }
            case Aliases.ALIAS, Aliases.EXPANSION -> addRow(where, rest, keyword, columns.subList(1, columns.size()));
            case "hexadecimal" -> hexadecimal = true;
            case "implicit" -> implicitField = rest;
            case "when" -> {
                commonNeeds = words(rest);
                commonRules = words(columns.get(1));
            }
            default -> addRow(where, columns.get(0), columns.get(1), columns.subList(2, columns.size()));
        }
    }

    /** The last columns are needs, rules and assignments. */
    private void addRow(String where, String syntax, String encoding, List<String> last) {
        rows.add(new Row(
                where,
                syntax,
                encoding,
                words(last.get(2)),
                Row.join(commonNeeds, words(last.get(0))),
                Row.join(commonRules, words(last.get(1)))));
    }

    /** In a shorthand, x stands for the letter that follows its name. */
    Operand spellOut(Row row, String operand) {
        if (operand.contains(":")) {
            return operandOf(operand);
        }
        String family = shorthands.get(operand.charAt(0) + "*");
        if (family != null && !shorthands.containsKey(operand)) {
            return operandOf(family.replace("*", operand));
        }
        String pattern = shorthands.getOrDefault(operand, shorthands.get(operand.substring(0, operand.length() - 1)));
        if (pattern == null) {
            throw new TableException(row.where(), "unknown shorthand <" + operand + ">");
        }
        char letter = operand.charAt(operand.length() - 1);
        Operand parts = operandOf(pattern);
        return new Operand(
                parts.fields().replace('x', letter).replace('X', Character.toUpperCase(letter)), parts.kind());
    }

    private Operand operandOf(String text) {
        String[] parts = text.split(":", 2);
        return new Operand(parts[0], kindOf(parts[1]));
    }

    /** A kind as the assembler knows it. */
    String kindOf(String name) {
        return operandTables.contains(name) ? "table/" + name : kinds.getOrDefault(name, name);
    }

    private void declareSet(String where, String declaration) {
        String name = words(declaration).get(0);
        List<Row> members = inlineMembers(where, declaration.substring(name.length()));
        if (sets.putIfAbsent(name, members) != null) {
            throw new TableException(where, "the set " + name + " is declared twice");
        }
        openSet = members;
    }

    private static String textOf(String text) {
        return text.equals("-") ? "" : text;
    }

    static List<String> words(String text) {
        return Pattern.compile("\\s+")
                .splitAsStream(text)
                .filter(word -> !word.isEmpty())
                .toList();
    }
}
