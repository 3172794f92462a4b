package dev.tenon.tablegen;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One instruction form, cut into the parts that the assembler works with. */
record CompiledForm(
        String where,
        String mnemonic,
        int size,
        long fixedBits,
        List<Encoding.Run> implicit,
        List<Element> elements,
        List<String> needs,
        List<Rule> rules) {

    /**
     * An operand, or a piece of literal text if it has no label.
     *
     * @param tiedTo the earlier element that this one must equal, or -1
     */
    record Element(String kind, String label, int tiedTo, List<Encoding.Run> runs) {
        /** What decides which text this element takes. */
        String shape() {
            return kind + " " + label.isEmpty() + " " + tiedTo + " "
                    + runs.stream()
                            .mapToInt(run -> run.valueShift() + run.width())
                            .max()
                            .orElse(0);
        }
    }

    record Rule(String name, List<List<Encoding.Run>> arguments) {}

    private static final Pattern TOKEN = Pattern.compile("<([^>]+)>|\\w+|\\S");
    private static final Pattern RULE = Pattern.compile("([\\w.+-]+)(?:\\((.*)\\))?");

    static CompiledForm of(Row row, Map<String, String> shorthands, String implicitField) {
        Encoding encoding = new Encoding(row);
        String mnemonic = row.syntax().split(" ", 2)[0];
        List<Element> elements = new ArrayList<>();
        List<String> fieldsOfElements = new ArrayList<>();
        Matcher token = TOKEN.matcher(row.syntax().substring(mnemonic.length()));
        while (token.find()) {
            String operand = token.group(1);
            String[] parts = operand == null ? new String[] {"", token.group()} : spellOut(row, operand, shorthands);
            String label =
                    operand == null ? "" : !operand.contains(":") ? operand : parts[0].isEmpty() ? "_" : parts[0];
            int tiedTo = parts[0].isEmpty() ? -1 : fieldsOfElements.indexOf(parts[0]);
            elements.add(new Element(parts[1], label, tiedTo, encoding.claim(parts[0])));
            fieldsOfElements.add(parts[0]);
        }
        boolean hasImplicit = !implicitField.isEmpty()
                && encoding.isOpen(implicitField.charAt(0))
                && !fieldsOfElements.contains(implicitField);
        List<Encoding.Run> implicit = hasImplicit ? encoding.claim(implicitField) : List.of();
        encoding.requireAllAccountedFor();
        List<Rule> rules =
                row.rules().stream().map(rule -> ruleOf(row, rule, encoding)).toList();
        return new CompiledForm(
                row.where(), mnemonic, encoding.size(), encoding.fixedBits(), implicit, elements, row.needs(), rules);
    }

    /** What the form is looked up by: the mnemonic without marks in braces, and without suffixes after a dot. */
    String key() {
        return mnemonic.replaceAll("\\{.*?}|\\..*", "");
    }

    /** True if this form takes every statement that a later one would. */
    boolean hides(CompiledForm later) {
        return size == later.size && later.needs.containsAll(needs) && later.rules.containsAll(rules);
    }

    /** Forms can hide each other only if this is the same. */
    String shape() {
        return mnemonic + elements.stream().map(Element::shape).toList();
    }

    /** The fields and the kind of an operand. In a shorthand, x stands for the letter that follows its name. */
    private static String[] spellOut(Row row, String operand, Map<String, String> shorthands) {
        if (operand.contains(":")) {
            return operand.split(":", 2);
        }
        String family = shorthands.get(operand.charAt(0) + "*");
        if (family != null && !shorthands.containsKey(operand)) {
            return family.replace("*", operand).split(":", 2);
        }
        String whole = shorthands.get(operand);
        String pattern = whole != null ? whole : shorthands.get(operand.substring(0, operand.length() - 1));
        if (pattern == null) {
            throw new TableException(row.where(), "unknown shorthand <" + operand + ">");
        }
        char letter = operand.charAt(operand.length() - 1);
        String[] parts = pattern.split(":", 2);
        return new String[] {parts[0].replace('x', letter).replace('X', Character.toUpperCase(letter)), parts[1]};
    }

    private static Rule ruleOf(Row row, String text, Encoding encoding) {
        Matcher parts = RULE.matcher(text);
        if (!parts.matches()) {
            throw new TableException(row.where(), "cannot read the rule " + text);
        }
        Stream<String> arguments = parts.group(2) == null
                ? Stream.empty()
                : Stream.of(parts.group(2).split(","));
        return new Rule(parts.group(1), arguments.map(encoding::read).toList());
    }
}
