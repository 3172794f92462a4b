package dev.tenon.tablegen;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One instruction form, cut into the parts that the assembler works with.
 *
 * @param steps for an expansion, the instructions that it stands for, each as the forms that it may take
 */
record CompiledForm(
        String where,
        String mnemonic,
        Layout layout,
        List<Element> elements,
        List<String> needs,
        List<Rule> rules,
        List<List<CompiledForm>> steps) {

    /**
     * The bits of a form that no operand fills.
     *
     * @param size in bytes; 0 for an expansion
     * @param addedSize in an operand table, how many of the last bytes follow the instruction
     * @param aliasRank 0 for a row with an encoding of its own; aliases count from 1, in the order of the table
     */
    record Layout(int size, int addedSize, long fixedBits, List<Encoding.Run> implicit, int aliasRank) {}

    /**
     * An operand, or a piece of literal text if it has no label.
     *
     * @param tiedTo the earlier element that this one must equal, or -1
     * @param source in a step, the element of the expansion whose text this reads; -1 for the expansion's address
     * @param operator in a step, the relocation operator that is applied to that text, or nothing
     */
    record Element(String kind, String label, int tiedTo, List<Encoding.Run> runs, int source, String operator) {
        Element(String kind, String label, int tiedTo, List<Encoding.Run> runs) {
            this(kind, label, tiedTo, runs, -1, "");
        }

        boolean isLiteral() {
            return label.isEmpty();
        }

        int width() {
            return runs.stream()
                    .mapToInt(run -> run.valueShift() + run.width())
                    .max()
                    .orElse(0);
        }

        long place(long value) {
            long bits = 0;
            for (Encoding.Run run : runs) {
                bits |= (value >>> run.valueShift() & ((1L << run.width()) - 1)) << run.shift();
            }
            return bits;
        }

        /** What decides which text this element takes. */
        String shape() {
            return kind + " " + isLiteral() + " " + tiedTo + " " + width();
        }
    }

    record Rule(String name, List<List<Encoding.Run>> arguments) {}

    static final Pattern TOKEN = Pattern.compile("<([^ <=>][^>]*)>|\\w+|\\S");

    private static final Pattern RULE = Pattern.compile("([\\w.+-]+)(?:\\((.*)\\))?");

    static CompiledForm of(Row row, TableReader table) {
        Encoding encoding = new Encoding(row);
        String mnemonic = row.syntax().split(" ", 2)[0];
        List<Element> elements = new ArrayList<>();
        List<String> fieldsOfElements = new ArrayList<>();
        Matcher token = TOKEN.matcher(row.syntax().substring(mnemonic.length()));
        while (token.find()) {
            String operand = token.group(1);
            if (operand == null) {
                elements.add(new Element(token.group().replace(TableReader.BAR, "|"), "", -1, List.of()));
                fieldsOfElements.add("");
                continue;
            }
            TableReader.Operand parts = table.spellOut(row, operand);
            int tiedTo = parts.fields().isEmpty() ? -1 : fieldsOfElements.indexOf(parts.fields());
            Element element = new Element(parts.kind(), labelOf(operand), tiedTo, encoding.claim(parts.fields()));
            // A use may end in the width of the field.
            String kind = parts.kind().replaceFirst("-#$", "-" + element.width());
            elements.add(new Element(kind, element.label(), tiedTo, element.runs()));
            fieldsOfElements.add(parts.fields());
        }
        String implicitField = table.implicitField;
        boolean hasImplicit = !implicitField.isEmpty()
                && encoding.isOpen(implicitField.charAt(0))
                && !fieldsOfElements.contains(implicitField);
        List<Encoding.Run> implicit = hasImplicit ? encoding.claim(implicitField) : List.of();
        encoding.requireAllAccountedFor();
        List<Rule> rules =
                row.rules().stream().map(rule -> ruleOf(row, rule, encoding)).toList();
        Layout layout = new Layout(encoding.size(), encoding.addedSize(), encoding.fixedBits(), implicit, 0);
        return new CompiledForm(row.where(), mnemonic, layout, elements, row.needs(), rules, List.of());
    }

    static String labelOf(String operand) {
        String label = operand.split(":", 2)[0];
        return label.isEmpty() ? "_" : label;
    }

    /** What the form is looked up by: the mnemonic without marks in braces, and without suffixes after a dot. */
    String key() {
        return mnemonic.replaceAll("\\{.*?}|\\..*", "");
    }

    /** True if this form takes every statement that a later one would. */
    boolean hides(CompiledForm later) {
        return layout.size == later.layout.size
                && later.needs.containsAll(needs)
                && later.rules.containsAll(rules)
                && !hasRule("grows")
                && hasRule("promoted") == later.hasRule("promoted");
    }

    private boolean hasRule(String name) {
        return rules.stream().anyMatch(rule -> rule.name.equals(name));
    }

    /** Forms can hide each other only if this is the same. */
    String shape() {
        return mnemonic + elements.stream().map(Element::shape).toList();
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
