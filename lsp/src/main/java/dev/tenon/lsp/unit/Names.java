package dev.tenon.lsp.unit;

import dev.tenon.lsp.project.Dialect;
import dev.tenon.lsp.text.Document;
import dev.tenon.lsp.text.Token;
import dev.tenon.source.survey.Definition;
import dev.tenon.source.survey.Site;
import dev.tenon.source.survey.Survey;
import dev.tenon.source.text.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Joins the words of a unit's files to the definitions that the assembler has reported. */
public final class Names {
    private static final Pattern DEFINE = Pattern.compile("\\s*#\\s*define\\s+(\\w+)\\s*(.*)");

    private final Unit unit;
    private final Map<Name, List<Definition>> definitions = new LinkedHashMap<>();
    private final Map<String, List<Name>> symbolsByKey = new HashMap<>();
    private final Map<Path, LocalNames> locals = new HashMap<>();
    private final Set<String> registers = new HashSet<>();
    private final Set<String> directives = new HashSet<>();

    Names(Unit unit) {
        this.unit = unit;
        for (Definition definition : unit.survey().definitions()) {
            Name name = new Name(Name.Space.SYMBOL, keyOf(definition.name()), definition.scope());
            if (!definitions.containsKey(name)) {
                symbolsByKey
                        .computeIfAbsent(name.key(), unused -> new ArrayList<>())
                        .add(name);
            }
            add(name, definition);
        }
        for (Survey.Macro macro : unit.survey().macros()) {
            add(
                    macroNamed(macro.name()),
                    new Definition(macro.name(), Definition.Kind.MACRO, List.of(macro.site()), "", "", false));
        }
        if (unit.recipe().preprocessing() != null) {
            unit.files().forEach(this::addDefines);
        }
        // Where the percent sign is the only prefix, some machines do without it, and others allow it unasked.
        for (String register : unit.words().registers()) {
            registers.add(Text.lower(register));
            registers.add("%" + Text.lower(register));
        }
        unit.words().directives().forEach(directive -> directives.add(Text.lower(directive)));
    }

    private void addDefines(Path file) {
        Document document = unit.document(file);
        for (int line = 0; line < document.lineCount(); line++) {
            Matcher define = DEFINE.matcher(document.line(line));
            if (define.matches()) {
                String name = define.group(1);
                Definition.Kind kind = document.line(line).startsWith("(", define.end(1))
                        ? Definition.Kind.MACRO
                        : Definition.Kind.CONSTANT;
                add(
                        new Name(Name.Space.DEFINE, name, ""),
                        new Definition(name, kind, unit.sitesOf(file, line), "", define.group(2), false));
            }
        }
    }

    private void add(Name name, Definition definition) {
        definitions.computeIfAbsent(name, unused -> new ArrayList<>(1)).add(definition);
    }

    String keyOf(String spelling) {
        return unit.recipe().dialect().ignoresCase() ? Text.lower(spelling) : spelling;
    }

    private static Name macroNamed(String spelling) {
        return new Name(Name.Space.MACRO, Text.lower(spelling), "");
    }

    public boolean isRegister(String word) {
        return registers.contains(Text.lower(word));
    }

    public boolean isDirective(String word) {
        return directives.contains(Text.lower(word));
    }

    boolean isKnown(String word) {
        return symbolsByKey.containsKey(keyOf(word)) || isRegister(word);
    }

    public Map<Name, List<Definition>> all() {
        return definitions;
    }

    /** None for a name that is local to its text. */
    public List<Definition> definitionsOf(Name name) {
        return definitions.getOrDefault(name, List.of());
    }

    public List<Survey.Macro> macrosAround(Path file, int line) {
        return localsOf(file).macrosAround(line);
    }

    /** The procedure, or the like, whose local names a line sees; or nothing. */
    public String scopeAt(Path file, int line) {
        List<Site> sites = unit.sitesOf(file, line);
        return sites.isEmpty() ? "" : unit.survey().scopeAt(sites.get(0));
    }

    /** Null for a word that is built in, or that nothing defines. */
    public @Nullable Name resolve(Path file, Token token) {
        if (!token.isWord()) {
            return null;
        }
        if (token.role() == Token.Role.KEYWORD) {
            return localsOf(file).parameterNamedBy(token);
        }
        Name local = localsOf(file).resolve(token);
        if (local != null) {
            return local;
        }
        if (isPasted(file, token)) {
            return null;
        }
        Name define = new Name(Name.Space.DEFINE, token.text(), "");
        if (definitions.containsKey(define)) {
            return define;
        }
        Name macro = macroNamed(token.text());
        Name symbol = symbolNamed(file, token);
        if (symbol != null && isDefinedOn(symbol, file, token.line()) && !isMistakenOperation(file, token)) {
            return symbol;
        }
        boolean isOperation = token.role() == Token.Role.OPERATION;
        if (definitions.containsKey(macro)
                && (isOperation || symbol == null || isDefinedOn(macro, file, token.line()))) {
            return macro;
        }
        return isOperation && !startsDefinition(file, token) ? null : symbol;
    }

    /** In a macro of GNU syntax, the word in {@code load\size} or {@code \name\()_end} is only a part of a name. */
    private boolean isPasted(Path file, Token token) {
        String line = unit.document(file).line(token.line());
        boolean isFollowed = line.startsWith("\\", token.end()) && token.end() + 1 < line.length();
        return isFollowed || line.startsWith("\\()", token.start() - 3);
    }

    /** In {@code add: add r0, r1} only the first word is the label. */
    private boolean isMistakenOperation(Path file, Token token) {
        return token.role() == Token.Role.OPERATION && !startsDefinition(file, token);
    }

    /** True for the first word of {@code name = 1}, {@code name .req r0} or {@code name ENDP}. */
    private boolean startsDefinition(Path file, Token token) {
        String rest =
                unit.document(file).line(token.line()).substring(token.end()).stripLeading();
        if (unit.recipe().dialect() != Dialect.MASM) {
            return unit.recipe().dialect() == Dialect.GNU && rest.matches("(=|\\.(req|dn|qn)\\s).*");
        }
        Name symbol = symbolNamed(file, token);
        if (symbol != null && definitionsOf(symbol).get(0).kind() == Definition.Kind.TYPE) {
            return true;
        }
        boolean isLabelled = unit.tokens(file, token.line()).get(0).role() == Token.Role.LABEL;
        boolean definesIt = symbol != null && !isLabelled && isDefinedOn(symbol, file, token.line());
        return definesIt || rest.startsWith("=") || isDirective(rest.split("\\W", 2)[0]);
    }

    /** The innermost scope wins. A name of another scope counts where no other has that spelling, as in MASM. */
    private @Nullable Name symbolNamed(Path file, Token token) {
        List<Name> candidates = symbolsByKey.getOrDefault(keyOf(token.text()), List.of());
        if (candidates.size() <= 1) {
            return candidates.isEmpty() ? null : candidates.get(0);
        }
        String scope = scopeAt(file, token.line());
        boolean followsDot = unit.document(file).line(token.line()).startsWith(".", token.start() - 1);
        List<Predicate<Name>> preferences = List.of(
                name -> isDefinedOn(name, file, token.line()),
                name -> followsDot && definitionsOf(name).get(0).kind() == Definition.Kind.FIELD,
                name -> name.scope().equals(scope),
                name -> name.scope().isEmpty());
        return preferences.stream()
                .flatMap(preference -> candidates.stream().filter(preference))
                .findFirst()
                .orElse(candidates.get(0));
    }

    private boolean isDefinedOn(Name name, Path file, int line) {
        for (Definition definition : definitionsOf(name)) {
            List<Site> trail = definition.trail();
            if (!trail.isEmpty()
                    && trail.get(0).line() == line + 1
                    && file.equals(unit.pathOf(trail.get(0).file()))) {
                return true;
            }
        }
        return false;
    }

    /** Where a name stands in all of the unit's files, in order. It was found in the one that is given. */
    public List<Occurrence> occurrencesOf(Name name, Path foundIn) {
        List<Occurrence> found = new ArrayList<>();
        for (Path file : name.space() == Name.Space.NEARBY_LABEL ? Set.of(foundIn) : unit.files()) {
            for (List<Token> line : unit.tokens(file)) {
                for (Token token : line) {
                    boolean maySuit = name.space() == Name.Space.NEARBY_LABEL
                            || token.text().equalsIgnoreCase(name.key());
                    if (maySuit && name.equals(resolve(file, token))) {
                        found.add(new Occurrence(file, token));
                    }
                }
            }
        }
        return found;
    }

    /** Where a name that was found in a file is defined. */
    public List<Occurrence> placesOf(Name name, Path foundIn) {
        if (name.isLocalToText()) {
            return List.of(localsOf(foundIn).definitionAmong(name, occurrencesOf(name, foundIn)));
        }
        return definitionsOf(name).stream()
                .map(this::placeOf)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    /**
     * A label that a macro makes of its argument is defined at the call. So this is the first line on the way out
     * that spells the name, or else the outermost call. Null if no file has it.
     */
    public @Nullable Occurrence placeOf(Definition definition) {
        for (Site site : definition.trail()) {
            Path file = unit.pathOf(site.file());
            if (file == null) {
                continue;
            }
            int line = site.line() - 1;
            for (Token token : unit.tokens(file, line)) {
                if (spells(file, token, definition)) {
                    return new Occurrence(file, token);
                }
            }
            if (macrosAround(file, line).isEmpty()) {
                return new Occurrence(file, unit.document(file).rangeOfLine(line), false);
            }
        }
        return null;
    }

    private boolean spells(Path file, Token token, Definition definition) {
        if (!token.isWord() || !token.text().equalsIgnoreCase(definition.name())) {
            return false;
        }
        Name name = resolve(file, token);
        return name != null && !name.isLocalToText();
    }

    private LocalNames localsOf(Path file) {
        return locals.computeIfAbsent(file, unused -> new LocalNames(unit, file));
    }
}
