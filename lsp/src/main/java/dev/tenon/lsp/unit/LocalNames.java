package dev.tenon.lsp.unit;

import dev.tenon.lsp.project.Dialect;
import dev.tenon.lsp.text.Token;
import dev.tenon.source.survey.Survey;
import dev.tenon.source.text.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The names of one file that never reach a symbol table: parameters of macros, and labels such as {@code 1:}. */
final class LocalNames {
    private static final Pattern KEYWORD_END = Pattern.compile(" *=(?!=)");

    private final Unit unit;
    private final Path file;
    private final TreeMap<Integer, Survey.Macro> macros = new TreeMap<>();
    private final Map<Token, Token> nearbyTargets = new HashMap<>();

    LocalNames(Unit unit, Path file) {
        this.unit = unit;
        this.file = file;
        for (Survey.Macro macro : unit.survey().macros()) {
            if (file.equals(unit.pathOf(macro.site().file()))) {
                macros.put(macro.site().line() - 1, macro);
            }
        }
        Map<String, Token> latest = new HashMap<>();
        Map<String, List<Token>> waiting = new HashMap<>();
        unit.tokens(file).forEach(line -> line.forEach(token -> follow(token, latest, waiting)));
    }

    private void follow(Token token, Map<String, Token> latest, Map<String, List<Token>> waiting) {
        if (token.role() == Token.Role.NEARBY_LABEL) {
            latest.put(token.text(), token);
            nearbyTargets.put(token, token);
            waiting.getOrDefault(token.text(), List.of()).forEach(use -> nearbyTargets.put(use, token));
            waiting.remove(token.text());
        } else if (token.role() == Token.Role.NEARBY_USE) {
            String use = Text.lower(token.text());
            String label = use.startsWith("@") ? "@@" : use.substring(0, use.length() - 1);
            if (use.endsWith("f")) {
                waiting.computeIfAbsent(label, unused -> new ArrayList<>()).add(token);
            } else if (latest.containsKey(label)) {
                nearbyTargets.put(token, latest.get(label));
            }
        }
    }

    /** The macros whose definitions hold a line, the innermost first. */
    List<Survey.Macro> macrosAround(int line) {
        return macros.headMap(line, true).descendingMap().values().stream()
                .filter(macro -> line < macro.lastLine())
                .toList();
    }

    @Nullable
    Name resolve(Token token) {
        if (token.role() == Token.Role.NEARBY_LABEL || token.role() == Token.Role.NEARBY_USE) {
            Token label = nearbyTargets.get(token);
            return label == null
                    ? null
                    : new Name(Name.Space.NEARBY_LABEL, label.text(), label.line() + ":" + label.start());
        }
        String key = unit.names().keyOf(token.text());
        boolean hasSign = token.role() == Token.Role.PARAMETER;
        List<Survey.Macro> around = macros.isEmpty() ? List.of() : macrosAround(token.line());
        for (Survey.Macro macro : around) {
            if (hasLocal(macro, key) && (hasSign || isBareParameter(token, macro))) {
                return new Name(Name.Space.PARAMETER, key, scopeOf(macro));
            }
        }
        if (!hasSign) {
            return token.role() == Token.Role.NAME ? parameterNamedBy(token) : null;
        }
        // The sign tells the mainframe's &LOOP from its .LOOP.
        char sign = unit.document(file).line(token.line()).charAt(token.start() - 1);
        return new Name(
                Name.Space.PARAMETER, key, (around.isEmpty() ? file.toString() : scopeOf(around.get(0))) + sign);
    }

    /** MASM writes a parameter without a sign everywhere, and GNU syntax does so where it declares it. */
    private boolean isBareParameter(Token token, Survey.Macro macro) {
        boolean declares = token.line() == macro.site().line() - 1 && token.role() == Token.Role.NAME;
        return unit.recipe().dialect() == Dialect.MASM
                || (declares && unit.recipe().dialect() == Dialect.GNU);
    }

    /** The parameter that a word of a call names, as {@code size} does in {@code fill size=4}; or null. */
    @Nullable
    Name parameterNamedBy(Token token) {
        String key = unit.names().keyOf(token.text());
        String line = unit.document(file).line(token.line());
        if (unit.recipe().dialect() == Dialect.MASM
                || !KEYWORD_END.matcher(line).region(token.end(), line.length()).lookingAt()) {
            return null;
        }
        String operation = "";
        for (Token earlier : unit.tokens(file, token.line())) {
            if (earlier.role() == Token.Role.OPERATION && earlier.start() < token.start()) {
                operation = earlier.text();
            }
        }
        for (Survey.Macro macro : unit.survey().macros()) {
            if (macro.name().equalsIgnoreCase(operation) && hasLocal(macro, key)) {
                return new Name(Name.Space.PARAMETER, key, scopeOf(macro));
            }
        }
        return null;
    }

    private boolean hasLocal(Survey.Macro macro, String key) {
        return macro.locals().stream().map(unit.names()::keyOf).anyMatch(key::equals);
    }

    private String scopeOf(Survey.Macro macro) {
        return unit.pathOf(macro.site().file()) + ":" + macro.site().line();
    }

    /** Of all the places where such a name stands, the one that brings it in. */
    Occurrence definitionAmong(Name name, List<Occurrence> uses) {
        Predicate<Occurrence> defines = use -> name.scope().equals(use.file() + ":" + (use.line() + 1));
        if (name.space() == Name.Space.NEARBY_LABEL) {
            defines = use -> name.scope()
                    .equals(use.line() + ":" + use.range().getStart().getCharacter());
        } else if (name.scope().endsWith(".")) {
            defines = use -> use.range().getStart().getCharacter() == 1;
        }
        return uses.stream().filter(defines).findFirst().orElse(uses.get(0));
    }
}
