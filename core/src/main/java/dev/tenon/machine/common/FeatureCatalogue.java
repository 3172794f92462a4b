package dev.tenon.machine.common;

import static java.util.Objects.requireNonNull;

import dev.tenon.isa.Features;
import dev.tenon.source.SourceError;
import dev.tenon.source.Spelling;
import dev.tenon.source.Text;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Named sets of features, as a {@link CatalogueList}. The words are what the names bring, which may be the names of other lines.
 * An extension is a feature itself, and taking one away takes away those that bring it.
 */
public record FeatureCatalogue(String processors, String extensions) {

    /** The words after a name in a list, or null. */
    private static @Nullable List<String> find(String list, String name) {
        CatalogueList.Line line = CatalogueList.find(list, name);
        return line == null ? null : line.words();
    }

    /** A processor's name, and extensions after plus signs. The error is one that suits a directive. */
    public Features parse(String text) {
        List<String> parts = Text.split(text, '+');
        String name = parts.remove(0);
        if (find(processors, name) == null) {
            throw new SourceError("unknown architecture or processor " + Text.quote(name)
                    + Spelling.suggest(name, CatalogueList.names(processors)) + "\n--target-help lists them");
        }
        return extend(closure(processors, name), parts);
    }

    public Features extend(Features base, List<String> changes) {
        Features features = base;
        boolean removes = false;
        for (String change : changes) {
            if (removes && !change.startsWith("no")) {
                throw new SourceError("extensions must be added before any is taken away");
            }
            removes = change.startsWith("no");
            String name = removes ? change.substring(2) : change;
            if (find(extensions, name) == null) {
                throw new SourceError("unknown extension " + Text.quote(name)
                        + Spelling.suggest(name, CatalogueList.names(extensions)) + "\n--target-help lists them");
            }
            features = removes ? without(features, name) : features.with(closure(extensions, name));
        }
        return features;
    }

    /** An extension whose line has an equals sign is only a name for the others after that. */
    private Features without(Features features, String name) {
        List<String> brought = requireNonNull(find(extensions, name));
        Features rest = features;
        for (String removed : brought.contains("=") ? brought : List.of(name)) {
            for (String other : CatalogueList.names(extensions)) {
                rest = !removed.equals("=") && closure(extensions, other).has(removed)
                        ? rest.without(Features.NONE.with(other))
                        : rest;
            }
        }
        return rest;
    }

    private static Features closure(String list, String name) {
        Set<String> found = new HashSet<>(List.of(name));
        for (ArrayDeque<String> waiting = new ArrayDeque<>(found); !waiting.isEmpty(); ) {
            List<String> words = find(list, waiting.remove());
            for (String word : words == null ? List.<String>of() : words) {
                if (found.add(word)) {
                    waiting.add(word);
                }
            }
        }
        return Features.NONE.with(String.join(" ", found));
    }

    /** The first extension or processor that meets a need, as it is written in an option; or nothing. */
    public String providerOf(String need) {
        if (find(extensions, need) != null) {
            return "+" + need;
        }
        for (String name : CatalogueList.names(processors)) {
            if (closure(processors, name).satisfy(need)) {
                return name;
            }
        }
        return "";
    }
}
