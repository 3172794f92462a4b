package dev.tenon.dialect.gnu;

import dev.tenon.assembly.Directive;
import dev.tenon.assembly.DirectiveGroup;
import dev.tenon.dialect.gnu.macro.ConditionalDirectives;
import dev.tenon.dialect.gnu.macro.Macro;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.NameTable;
import dev.tenon.source.text.Text;
import dev.tenon.target.Syntax;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the first word of a statement means: a directive, a macro, or neither. Letter case does not matter. */
public final class Words {
    private static final int SHORT_BITS = 5;
    private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

    /** The meanings of one word, shared by all its spellings. */
    static final class Word {
        @Nullable
        Directive directive;

        @Nullable
        Macro macro;

        /** Whether the directive is read even in skipped text. */
        boolean conditional;
    }

    private final NameTable<Word> spellings = new NameTable<>();
    private final List<DirectiveGroup> groups = new ArrayList<>();

    /** Those of each group, some of which have to be put together. */
    private final List<String> groupNames = new ArrayList<>();

    private final Map<String, Directive> overridden = new HashMap<>();
    private boolean anyMacro;

    /** Directives of up to eight bytes, found by those bytes alone. Most lines of a large file start with one. */
    private final long[] shortKeys = new long[1 << SHORT_BITS];

    private final @Nullable Directive[] shortDirectives = new Directive[1 << SHORT_BITS];

    private final Syntax syntax;

    Words(Syntax syntax) {
        this.syntax = syntax;
    }

    /** Adds directives, which yield to those added before. */
    void add(DirectiveGroup group) {
        groups.add(group);
    }

    /** The directive that the last group has for a name, without its dot. */
    Directive overridden(String name) {
        return overridden.computeIfAbsent(name, unused -> {
            int last = groups.size() - 1;
            while (!Text.hasWord(groups.get(last).names(), name)) {
                last--;
            }
            return groups.get(last).directive(name);
        });
    }

    boolean anyMacro() {
        return anyMacro;
    }

    /** The directive of a short name that {@link #find} has been asked for lately, or null. */
    @Nullable
    Directive findShort(long name) {
        int place = placeOf(name);
        return shortKeys[place] == name ? shortDirectives[place] : null;
    }

    private static int placeOf(long name) {
        return (int) ((name * MULTIPLIER) >>> (Long.SIZE - SHORT_BITS));
    }

    Word find(byte[] text, int start, int end) {
        Word word = spellings.get(text, start, end);
        if (word == null) {
            String spelling = Text.decode(text, start, end);
            word = wordOf(Text.lower(spelling));
            spellings.put(spelling, word);
        }
        if (word.directive != null && end - start <= 8) {
            long name = Bytes.word(text, start, end - start);
            shortKeys[placeOf(name)] = name;
            shortDirectives[placeOf(name)] = word.directive;
        }
        return word;
    }

    public boolean isDirective(String lowerName) {
        return wordOf(lowerName).directive != null;
    }

    public @Nullable Macro macro(String lowerName) {
        return wordOf(lowerName).macro;
    }

    public void setMacro(String lowerName, @Nullable Macro macro) {
        wordOf(lowerName).macro = macro;
        anyMacro = true;
    }

    /** The names of all directives, with their dots. */
    List<String> directiveNames() {
        List<String> names = new ArrayList<>();
        for (DirectiveGroup group : groups) {
            for (String name : Text.words(group.names())) {
                names.add("." + name);
            }
        }
        return names;
    }

    /** Without its dot; nothing for a word that cannot be a directive. */
    private String directiveName(String lowerName) {
        if (lowerName.startsWith(".")) {
            return lowerName.substring(1);
        }
        if (!syntax.undotted().isEmpty()) {
            return Text.hasWord(syntax.undotted(), lowerName) ? lowerName : "";
        }
        return syntax.bareDirectives() && !Text.hasWord(syntax.onlyDotted(), lowerName) ? lowerName : "";
    }

    private Word wordOf(String lowerName) {
        Word word = spellings.get(lowerName);
        if (word != null) {
            return word;
        }
        word = new Word();
        spellings.put(lowerName, word);
        String name = directiveName(lowerName);
        for (int i = 0; !name.isEmpty() && word.directive == null && i < groups.size(); i++) {
            DirectiveGroup group = groups.get(i);
            if (i == groupNames.size()) {
                groupNames.add(group.names());
            }
            if (Text.hasWord(groupNames.get(i), name)) {
                word.directive = group.directive(name);
                word.conditional = group instanceof ConditionalDirectives || name.equals("linefile");
            }
        }
        return word;
    }
}
