package dev.tenon.tablegen;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Fails the build for any name in a description or a table that nothing declares. */
final class NameChecker {
    private static final Pattern OPTION_VALUES = Pattern.compile("(.*)<(.*)>");

    private final Description description;
    private final Map<String, String> faults = new LinkedHashMap<>();
    private final Set<String> features = new HashSet<>();
    private final Set<String> relocations = new HashSet<>(List.of("-"));
    private final Set<String> uses = new HashSet<>(List.of(""));
    private final Set<String> operators = new HashSet<>();
    private final Set<String> rules = new HashSet<>(Keywords.RULES);
    private final Set<String> hookedKinds;
    private final Set<String> catalogues = new HashSet<>(List.of("cpu", "extension"));

    NameChecker(Description description) {
        this.description = description;
        hookedKinds = new HashSet<>(description.names("kind"));
        catalogues.addAll(description.names("catalogue"));
        features.addAll(description.names("feature"));
        catalogues.forEach(keyword -> description.names(keyword).forEach(name -> features.add(name.split("=", 2)[0])));
        description.names("option").forEach(this::addOption);
        description.all("relocations").forEach(line -> relocations.addAll(line.words()));
        for (String word : description.names("relocate")) {
            (word.startsWith("%") ? operators : uses).add(word);
        }
        rules.addAll(description.names("rule"));
        rules.addAll(description.traits());
    }

    /** An option that holds is a feature, and so is each value that it may have. */
    private void addOption(String option) {
        Matcher values = OPTION_VALUES.matcher(option);
        if (!values.matches()) {
            features.add(option);
            return;
        }
        for (String value : values.group(2).split("\\|", -1)) {
            features.add(values.group(1) + value);
        }
    }

    void checkDeclarations() {
        for (Declaration line : description.declarations) {
            checkNeeds(line.where(), line.needs());
            String keyword = line.keyword();
            if (Keywords.FACTS.containsKey(keyword)) {
                line.words().forEach(word -> checkFact(line, word));
            } else if (catalogues.contains(keyword) || keyword.equals("triple")) {
                line.words().forEach(word -> checkBrought(line, word));
            } else {
                checkOther(line);
            }
        }
    }

    private void checkOther(Declaration line) {
        List<String> words = line.words();
        switch (line.keyword()) {
            case "relocate" -> {
                require(relocations.contains(words.get(0)), line.where(), "relocation", words.get(0));
                checkKeys(line, words.subList(1, words.size()), Keywords.RELOCATION_KEYS);
            }
            case "relocation-aliases" ->
                words.stream()
                        .map(word -> word.substring(word.indexOf('=') + 1))
                        .forEach(name -> require(relocations.contains(name), line.where(), "relocation", name));
            case "directive" -> checkKeys(line, words, Keywords.DIRECTIVE_KEYS);
            case "dwarf-registers" ->
                line.head().forEach(bank -> require(description.registers.hasBank(bank), line.where(), "bank", bank));
            case "section" -> checkKeys(line, words, List.of("type", "flags", "forced"));
            case "addend-size" ->
                words.forEach(name ->
                        require(name.equals("*") || relocations.contains(name), line.where(), "relocation", name));
            case "sign" -> checkSign(line);
            case "registers" -> {}
            default ->
                require(
                        Keywords.LISTS.contains(line.keyword()) || Keywords.NAMES.contains(line.keyword()),
                        line.where(),
                        "declaration",
                        line.keyword());
        }
    }

    private void checkKeys(Declaration line, List<String> words, List<String> keys) {
        words.forEach(word -> require(keys.contains(word.split("=", 2)[0]), line.where(), "word", word));
    }

    private void checkFact(Declaration line, String word) {
        String[] given = word.split("=", 2);
        String[] known = Keywords.FACTS.getOrDefault(line.keyword(), List.of()).stream()
                .map(key -> key.split("=", 2))
                .filter(key -> key[0].equals(given[0]))
                .findFirst()
                .orElseThrow(() -> line.fault("unknown fact " + given[0]));
        boolean suits = known.length == 1
                || (given.length > 1 && List.of(known[1].split(",")).contains(given[1]));
        require(suits, line.where(), "value", word);
        if (line.keyword().equals("linker-relaxes") && word.startsWith("mark=")) {
            require(relocations.contains(given[1]), line.where(), "relocation", given[1]);
        }
    }

    /** A processor brings features and other lines, perhaps after a sign. A word with a value is for the machine's hooks. */
    private void checkBrought(Declaration line, String word) {
        boolean isSetting = word.contains("=")
                || word.equals("-")
                || word.equals("no")
                || description.names("option").stream()
                        .anyMatch(option -> option.contains("<") && word.startsWith(option.split("<", 2)[0]));
        require(isSetting || features.contains(word.replaceFirst("^[+@]", "")), line.where(), "feature", word);
    }

    private void checkNeeds(String where, List<String> needs) {
        for (String term : needs) {
            for (String name : term.split("[/+]", -1)) {
                String plain = name.replaceFirst("^[!?]", "");
                boolean isOfTriple =
                        plain.startsWith("system=") || plain.startsWith("format=") || plain.startsWith("environment=");
                require(isOfTriple || features.contains(plain), where, "feature", name);
            }
        }
    }

    /** The groups are those of the table's words and operands. */
    void checkForm(CompiledForm form, Set<String> groups) {
        checkNeeds(form.where(), form.needs());
        for (CompiledForm.Rule rule : form.rules()) {
            for (String name : rule.name().split("\\+", -1)) {
                require(rules.contains(name), form.where(), "rule or trait", name);
            }
        }
        for (CompiledForm.Element element : form.elements()) {
            if (!element.isLiteral()) {
                checkKind(form.where(), element.kind(), groups);
            }
            require(
                    element.operator().isEmpty() || operators.contains("%" + element.operator()),
                    form.where(),
                    "operator",
                    element.operator());
        }
        form.steps().forEach(step -> step.forEach(choice -> checkForm(choice, groups)));
    }

    private void checkKind(String where, String kind, Set<String> groups) {
        String[] halves = kind.split("@", 2);
        // A machine that relocates nothing by its description gives the @ a meaning of its own.
        if (halves.length > 1 && !description.all("relocate").isEmpty()) {
            String use = halves[1];
            require(uses.contains(use) || uses.contains(use.split("-", 2)[0]), where, "use", use);
        }
        String[] parts = halves[0].split("/", 2);
        String head = parts[0].startsWith("=") ? "=" : parts[0].split("(?<=.)[=.*+,]", 2)[0];
        String rest = parts.length > 1 ? parts[1] : "";
        if (hookedKinds.contains(head) || hookedKinds.contains(parts[0])) {
            return;
        }
        if (head.equals("name") || head.equals("table")) {
            require(groups.contains(rest.split("/", 2)[0]), where, "group", rest);
        } else if (head.equals("cut")) {
            checkKind(where, rest.substring(rest.indexOf('/') + 1), groups);
        } else if (List.of("label", "address", "displacement", "rounded", "bare")
                        .contains(head)
                || description.registers.hasBank(head)) {
            checkKind(where, rest.isEmpty() ? "u" : rest, groups);
        } else {
            require(
                    List.of("constant", "symbol", "expression").contains(head) || NumberCodec.isCodec(halves[0]),
                    where,
                    "operand kind",
                    head);
        }
    }

    private void require(boolean isKnown, String where, String what, String name) {
        if (!isKnown) {
            faults.putIfAbsent("unknown " + what + " " + name, where);
        }
    }

    /** Reports each unknown name once, where it first stands. */
    void finish() {
        if (!faults.isEmpty()) {
            List<String> lines = faults.entrySet().stream()
                    .map(fault -> fault.getValue() + ": " + fault.getKey())
                    .toList();
            throw new TableException(description.name, "\n" + String.join("\n", lines));
        }
    }

    private static void checkSign(Declaration line) {
        if (line.head().size() != 2 || !line.head().get(1).matches("[0-9]+")) {
            throw line.fault("expected a triple and a rank");
        }
        try {
            Pattern.compile(line.body());
        } catch (PatternSyntaxException e) {
            throw line.fault(e.getDescription());
        }
    }
}
