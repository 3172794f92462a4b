package dev.tenon.disassembly;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.object.LoadedSection;
import dev.tenon.assembly.object.LoadedSymbol;
import dev.tenon.assembly.symbol.SymbolType;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Text;
import dev.tenon.target.Syntax;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the symbols of a file are called in its text. No two definitions there may have the same name. */
final class SymbolNames {
    private static final int BINDING_WEAK = 2;

    private final IdentityHashMap<LoadedSymbol, String> spellings = new IdentityHashMap<>();
    private final Map<LoadedSection, Integer> numbers = new HashMap<>();
    private final String assigner;

    SymbolNames(List<LoadedSection> sections, List<LoadedSymbol> symbols, boolean asSource, Syntax syntax) {
        // In TI's language, .set takes its name from the first column.
        assigner = syntax.tiLanguage() ? ".equiv " : ".set ";
        Set<String> taken = new HashSet<>();
        for (LoadedSection section : sections) {
            numbers.put(section, numbers.size());
            taken.add(section.name());
        }
        symbols.stream().filter(name -> name.binding() != 0).forEach(name -> taken.add(name.name()));
        for (LoadedSymbol name : symbols) {
            boolean clashes = name.binding() == 0
                    && (!taken.add(name.name()) || name.name().startsWith(".L"));
            LoadedSection section = name.section();
            boolean isSection = name.type() == SymbolType.SECTION && section != null;
            String own = name.name() + (clashes ? "." + spellings.size() : "");
            boolean isBare = !asSource && isPlain(own.replace('@', '_'));
            String spelling = isBare ? own : quoted(own);
            spellings.put(name, isSection && section != null ? label(section, 0) : spelling);
        }
    }

    String of(@Nullable LoadedSymbol name) {
        return name == null ? "0" : requireNonNull(spellings.get(name));
    }

    /** A temporary label for a place. */
    String label(LoadedSection section, long offset) {
        return ".L" + numbers.get(section) + "_" + Long.toHexString(section.address() + offset);
    }

    int numberOf(LoadedSection section) {
        return requireNonNull(numbers.get(section));
    }

    /** The directives that say what kind of symbol it is. */
    List<String> declarations(LoadedSymbol name) {
        String spelling = of(name);
        List<String> lines = new ArrayList<>();
        if (name.alignment() > 0) {
            return List.of(".comm " + spelling + ", " + name.size() + ", " + name.alignment());
        }
        if (name.binding() != 0) {
            lines.add((name.binding() == BINDING_WEAK ? ".weak " : ".global ") + spelling);
        }
        if (name.type() == SymbolType.FUNCTION || name.type() == SymbolType.OBJECT) {
            lines.add(".type " + spelling + (name.type() == SymbolType.FUNCTION ? ", %function" : ", %object"));
        }
        if (name.size() > 0) {
            lines.add(".size " + spelling + ", " + name.size());
        }
        if (name.defined() && name.section() == null) {
            lines.add(assigner + spelling + ", " + Text.hex(name.value()));
        }
        return lines;
    }

    private static boolean isPlain(String name) {
        return !name.isEmpty()
                && Chars.startsName(name.charAt(0))
                && name.chars().allMatch(c -> c <= '~' && Chars.continuesName(c));
    }

    static String quoted(String name) {
        return isPlain(name)
                ? name
                : '"' + Text.printable(name).replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
}
