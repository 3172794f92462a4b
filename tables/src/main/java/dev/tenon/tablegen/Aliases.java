package dev.tenon.tablegen;

import dev.tenon.tablegen.Binder.Binding;
import dev.tenon.tablegen.CompiledForm.Element;
import dev.tenon.tablegen.CompiledForm.Layout;
import dev.tenon.tablegen.CompiledForm.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.Stream;

/** Compiles the rows that name other instructions in the place of an encoding. */
final class Aliases {
    static final String ALIAS = "alias";
    static final String EXPANSION = "expand";

    /** What an expansion stands for if the machine's own code works it out. */
    private static final String HOOK = "hook";

    /** The field of an expansion's operand, which is only read. */
    private static final List<Encoding.Run> UNPLACED = List.of(new Encoding.Run(0, 32, 0));

    private final Binder binder;
    private final TableReader table;
    private int rank;

    Aliases(Binder binder, TableReader table) {
        this.binder = binder;
        this.table = table;
    }

    static boolean namesOthers(Row row) {
        return row.encoding().equals(ALIAS) || row.encoding().equals(EXPANSION);
    }

    List<CompiledForm> compile(Row row) {
        String[] sides = row.syntax().split(" = ", 2);
        if (sides.length < 2) {
            throw new TableException(row.where(), "expected ' = ' and what this stands for");
        }
        String written = sides[0].strip();
        if (row.encoding().equals(EXPANSION)) {
            return List.of(expansion(row, written, sides[1].strip()));
        }
        rank++;
        return binder.bind(row.where(), sides[1]).stream()
                .map(binding -> alias(row, written, binding))
                .toList();
    }

    /** An operand fills every field where its placeholder stands, and has the kind of the first unless it names one. */
    private CompiledForm alias(Row row, String written, Binding binding) {
        List<Element> elements = new ArrayList<>();
        for (Element element : elementsOf(row, written, binding.open())) {
            List<Encoding.Run> runs = usesOf(element, binding.open())
                    .flatMap(use -> use.runs().stream())
                    .toList();
            elements.add(new Element(element.kind(), element.label(), element.tiedTo(), runs));
        }
        binding.open().forEach(use -> sourceOf(row, use.label(), elements));
        CompiledForm target = binding.target();
        Layout layout = new Layout(target.layout().size(), 0, binding.fixedBits(), List.of(), rank);
        // An alias has the checks of its target, but only the traits that it names itself.
        Stream<Rule> inherited =
                target.rules().stream().filter(rule -> !rule.arguments().isEmpty());
        List<Rule> rules = Stream.concat(inherited, traitsOf(row).stream()).toList();
        List<String> needs = Row.join(target.needs(), row.needs());
        return new CompiledForm(row.where(), mnemonicOf(written), layout, elements, needs, rules, List.of());
    }

    private CompiledForm expansion(Row row, String written, String statements) {
        List<List<Binding>> bound = statements.equals(HOOK)
                ? List.of()
                : Stream.of(statements.split(";"))
                        .map(statement -> binder.bind(row.where(), statement))
                        .toList();
        List<Element> uses = bound.stream()
                .flatMap(choices -> choices.get(0).open().stream())
                .toList();
        List<Element> elements = elementsOf(row, written, uses);
        List<List<CompiledForm>> steps = bound.stream()
                .map(choices -> choices.stream()
                        .map(binding -> step(row, binding, elements))
                        .toList())
                .toList();
        Layout layout = new Layout(0, 0, 0, List.of(), 0);
        return new CompiledForm(row.where(), mnemonicOf(written), layout, elements, row.needs(), traitsOf(row), steps);
    }

    /** A placeholder is a label, then perhaps a colon and another kind, or a percent sign and an operator. */
    private CompiledForm step(Row row, Binding binding, List<Element> operands) {
        List<Element> elements = new ArrayList<>();
        for (Element use : binding.open()) {
            String[] withOperator = (use.label() + "%").split("%", -1);
            String[] withKind = withOperator[0].split(":", 2);
            String kind = withKind.length > 1 ? table.kindOf(withKind[1]) : use.kind();
            int source = withKind[0].equals(".") ? -1 : sourceOf(row, withKind[0], operands);
            elements.add(new Element(kind, withKind[0], -1, use.runs(), source, withOperator[1]));
        }
        CompiledForm target = binding.target();
        Layout layout = new Layout(target.layout().size(), 0, binding.fixedBits(), List.of(), 0);
        return new CompiledForm(
                row.where(), target.mnemonic(), layout, elements, target.needs(), target.rules(), List.of());
    }

    private List<Element> elementsOf(Row row, String written, List<Element> uses) {
        List<Element> elements = new ArrayList<>();
        List<String> labels = new ArrayList<>();
        Matcher token =
                CompiledForm.TOKEN.matcher(written.substring(mnemonicOf(written).length()));
        while (token.find()) {
            String operand = token.group(1);
            Element element = operand == null
                    ? new Element(token.group(), "", -1, List.of())
                    : operandOf(row, operand, uses, labels.indexOf(CompiledForm.labelOf(operand)));
            elements.add(element);
            labels.add(element.label().equals("_") ? "" : element.label());
        }
        return elements;
    }

    private Element operandOf(Row row, String operand, List<Element> uses, int tiedTo) {
        String label = CompiledForm.labelOf(operand);
        Element named = new Element("", label, tiedTo, UNPLACED);
        Element first = usesOf(named, uses).findFirst().orElse(named);
        String kind = operand.contains(":") ? table.kindOf(operand.split(":", 2)[1]) : first.kind();
        if (kind.isEmpty()) {
            throw new TableException(row.where(), "nothing tells the kind of <" + operand + ">");
        }
        // A value that the steps take in parts may be wider than any of their fields.
        boolean isParted = kind.contains("..") && first.label().contains("%");
        return new Element(kind, label, tiedTo, isParted ? UNPLACED : first.runs());
    }

    private static Stream<Element> usesOf(Element operand, List<Element> uses) {
        return uses.stream()
                .filter(use ->
                        !operand.isLiteral() && use.label().split("[:%]", 2)[0].equals(operand.label()));
    }

    private static int sourceOf(Row row, String label, List<Element> operands) {
        int source = operands.stream().map(Element::label).toList().indexOf(label);
        if (source < 0) {
            throw new TableException(row.where(), "there is no operand <" + label + ">");
        }
        return source;
    }

    private static List<Rule> traitsOf(Row row) {
        return row.rules().stream().map(name -> new Rule(name, List.of())).toList();
    }

    private static String mnemonicOf(String written) {
        return written.split(" ", 2)[0];
    }
}
