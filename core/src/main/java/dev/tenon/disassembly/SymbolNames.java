package dev.tenon.disassembly;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.LoadedFile;
import dev.tenon.assembly.SymbolType;
import dev.tenon.source.Chars;
import dev.tenon.source.Text;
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

    private final IdentityHashMap<LoadedFile.Name, String> spellings = new IdentityHashMap<>();
    private final Map<LoadedFile.Part, Integer> numbers = new HashMap<>();

    SymbolNames(LoadedFile file) {
        Set<String> taken = new HashSet<>();
        for (LoadedFile.Part part : file.parts()) {
            numbers.put(part, numbers.size());
            taken.add(part.name);
        }
        file.names().stream().filter(name -> name.binding() != 0).forEach(name -> taken.add(name.name()));
        for (LoadedFile.Name name : file.names()) {
            boolean clashes = name.binding() == 0
                    && (!taken.add(name.name()) || name.name().startsWith(".L"));
            LoadedFile.Part part = name.part();
            boolean isSection = name.type() == SymbolType.SECTION && part != null;
            spellings.put(
                    name,
                    isSection && part != null
                            ? label(part, 0)
                            : quoted(name.name() + (clashes ? "." + spellings.size() : "")));
        }
    }

    String of(LoadedFile.@Nullable Name name) {
        return name == null ? "0" : requireNonNull(spellings.get(name));
    }

    /** A temporary label for a place. */
    String label(LoadedFile.Part part, long offset) {
        return ".L" + numbers.get(part) + "_" + Long.toHexString(part.address + offset);
    }

    int numberOf(LoadedFile.Part part) {
        return requireNonNull(numbers.get(part));
    }

    /** The directives that say what kind of symbol it is. */
    List<String> declarations(LoadedFile.Name name) {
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
        if (name.defined() && name.part() == null) {
            lines.add(".set " + spelling + ", " + Text.hex(name.value()));
        }
        return lines;
    }

    static String quoted(String name) {
        boolean plain = !name.isEmpty()
                && Chars.startsName(name.charAt(0))
                && name.chars().allMatch(c -> c <= '~' && Chars.continuesName(c));
        return plain ? name : '"' + Text.printable(name).replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
}
