package dev.tenon.cli;

import dev.tenon.dialect.hlasm.HlasmReader;
import dev.tenon.format.alis.AlisFile;
import dev.tenon.machine.alis.InstructionSet;
import dev.tenon.source.Encodings;
import dev.tenon.source.FatalError;
import dev.tenon.source.Lookalikes;
import dev.tenon.source.SourceFile;
import dev.tenon.source.Text;
import java.util.regex.Pattern;

/** The source languages, and how a file's name and text tell them apart. */
enum Dialect {
    GNU,
    ALIS,
    HLASM,
    MASM,
    TASM,
    EMU8086;

    private static final int SAMPLE_LINES = 400;
    private static final Pattern DOS_SIGNS = Pattern.compile(
            "(?im)^\\uFEFF?[ \\t]*(\\.?model[ \\t]|assume[ \\t]|org[ \\t]+\\d\\w*h|#make_|ideal\\b|[\\w@$?]+[ \\t]+(segment|proc)\\b"
                    + "|([\\w@$?]+[ \\t]*:)?[ \\t]*(int[ \\t]+\\d\\w*h\\b|include[ \\t].*\\.inc))");

    private static final Pattern MAINFRAME_SIGNS = Pattern.compile(
            "(?im)^\\uFEFF?(\\*process |\\.\\*|[\\w@#$&.]*+[ \\t]++((csect|dsect|rsect|yregs|ictl|aif|set[abc](?<=^&.{1,70}))(\\s|$)"
                    + "|using[ \\t]++[^\\s,]++,|d[cs][ \\t]++\\d*+[a-z]{1,2}(l\\d++)?'))");

    /** What other dialects could have too. */
    private static final Pattern WEAK_MAINFRAME_SIGNS =
            Pattern.compile("(?im)^[\\w@#$&.]*+[ \\t]++(end|mend|start|dc|ds|ltorg|balr|mvc|mnote)(\\s|$)");

    boolean isDos() {
        return this != GNU && this != ALIS && this != HLASM;
    }

    /** MASM stands for all three of its kind, which the reader tells apart. */
    static Dialect of(SourceFile file) {
        String name = Text.lower(file.name());
        if (name.endsWith(".abc") || AlisFile.isOne(file.content())) {
            return ALIS;
        }
        if (name.matches(".*\\.(hlasm|mlc|bal|assemble)") || HlasmReader.isEbcdic(file.content())) {
            return HLASM;
        }
        if (name.endsWith(".s") || Encodings.refusal(file.content()) != null) {
            return GNU;
        }
        String whole = Text.decode(file.content());
        if (MAINFRAME_SIGNS.matcher(whole).find()) {
            return HLASM;
        }
        if (DOS_SIGNS.matcher(whole).find()) {
            return MASM;
        }
        if (WEAK_MAINFRAME_SIGNS.matcher(whole).find()
                && !whole.matches("(?s).*(%[a-z]|\\.(text|globa?l|section|word)\\b).*")) {
            return HLASM;
        }
        InstructionSet sized = InstructionSet.of(false);
        InstructionSet classic = InstructionSet.of(true);
        int gnu = 0;
        int alis = 0;
        for (int line = 1; line <= Math.min(file.lineCount(), SAMPLE_LINES); line++) {
            String text = Text.decode(file.content(), file.lineStart(line), file.lineEnd(line))
                    .replaceAll("^\\s*(\\S+:)?\\s*|(\\s#\\s|;|//).*", "");
            String first = text.split("[\\s\"]", 2)[0];
            boolean isAlis =
                    (sized.named(first) != null || classic.named(first) != null) && !first.equals(Text.lower(first));
            String other = isAlis || text.startsWith("#") || text.startsWith("@") || text.contains("\"")
                    ? ""
                    : Lookalikes.of(text);
            boolean isX86 = other.startsWith("x86");
            if (isX86
                    && alis == 0
                    && gnu == 0
                    && name.endsWith(".asm")
                    && !text.contains("%")
                    && !text.contains("_syntax")
                    && !text.startsWith(".code")) {
                return MASM;
            }
            gnu += isX86 && (text.contains("%") || text.contains("_syntax")) ? 1 : 0;
            if (!other.isEmpty() && alis == 0 && gnu == 0 && !isX86) {
                throw new FatalError(Text.quote(file.name()) + " looks like " + other + " from line " + line
                        + ", which Tenon cannot assemble\n--dialect=gnu reads it as GNU source all the same");
            }
            alis += isAlis ? 1 : 0;
            gnu += text.matches(
                            "(?i)\\.(text|data|globa?l|section|syntax|thumb|arm|word)\\b.*|\\w+\\s+(r\\d+|sp|lr|pc),.*")
                    ? 1
                    : 0;
        }
        if ((gnu == 0) == (alis == 0)) {
            throw new FatalError("neither the name nor the text of " + Text.quote(file.name())
                    + " tells its dialect\nwhich is it: --dialect=gnu, masm, hlasm or alis?");
        }
        return gnu > 0 ? GNU : ALIS;
    }
}
