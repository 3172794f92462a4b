package dev.tenon.dialect.gnu.directive;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.DirectiveGroup;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.assembly.symbol.SymbolType;
import dev.tenon.dialect.gnu.expression.GnuOperands;
import dev.tenon.dialect.gnu.expression.Literals;
import dev.tenon.dialect.gnu.scan.Inputs;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.FileSource;
import dev.tenon.source.text.Memory;
import dev.tenon.source.text.Origin;
import dev.tenon.source.text.SourceFile;
import dev.tenon.source.text.Text;
import dev.tenon.target.Format;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The directives that bring in other files, end the source, or say where it came from. */
public final class FileDirectives implements DirectiveGroup {
    private final Assembly assembly;
    private final Cursor cursor;
    private final GnuOperands operands;
    private final Inputs inputs;
    private final FileSource files;
    private final List<String> directories;
    private final Set<String> included = new LinkedHashSet<>();
    /** Positions keep their file's text, so one that is included again is read only once. */
    private final Map<String, SourceFile> sources = new HashMap<>();

    private String sourceName = "";
    private boolean ended;

    /** A .line counts only once the source has a name. Until then: its text, and how far it moves the next line. */
    private @Nullable Origin waitingOrigin;

    private int waitingOffset;

    public FileDirectives(
            Assembly assembly, GnuOperands operands, Inputs inputs, FileSource files, List<String> directories) {
        this.assembly = assembly;
        this.cursor = assembly.cursor();
        this.operands = operands;
        this.inputs = inputs;
        this.files = files;
        this.directories = directories;
    }

    @Override
    public String names() {
        return "include incbin end linefile line";
    }

    @Override
    public Directive directive(String name) {
        return switch (name) {
            case "include" -> this::include;
            case "incbin" -> this::includeBytes;
            case "linefile" -> this::lineMarker;
            case "line" -> this::lineNumber;
            default -> this::end;
        };
    }

    public boolean hasEnded() {
        return ended;
    }

    public List<String> included() {
        return new ArrayList<>(included);
    }

    /** Reads {@code # 12 "file" flags}. Anything of another shape was only a comment. */
    public void lineMarker() {
        boolean padded = cursor.next() == '0' && Chars.isDigit(cursor.peek(1));
        long line = padded ? Long.MAX_VALUE : 0;
        for (; Chars.isDigit(cursor.peek()) && line <= Integer.MAX_VALUE; cursor.skip(1)) {
            line = line * Literals.DECIMAL + Chars.digitValue(cursor.peek());
        }
        if (line <= Integer.MAX_VALUE && cursor.next() == '"' && isQuoteClosed()) {
            String name = operands.text();
            inputs.renumber(name.isEmpty() ? inputs.top().origin().file().name() : name, (int) line, false);
        }
        cursor.rest();
    }

    private boolean isQuoteClosed() {
        int last = cursor.end() - 1;
        while (cursor.text()[last] != '"') {
            last--;
        }
        return last > cursor.at();
    }

    public boolean hasSourceName() {
        return !sourceName.isEmpty();
    }

    public void addFileSymbol(String name) {
        Symbol symbol = assembly.symbols().unreachable(name);
        symbol.setType(SymbolType.FILE);
        symbol.defineAbsolute(0);
    }

    /** Names the source file in the symbol table, as {@code .file} without a number does. */
    void nameSource(String name) {
        addFileSymbol(name);
        included.add(name);
        sourceName = name;
        if (inputs.top().origin() == waitingOrigin) {
            inputs.renumber(name, cursor.line() + waitingOffset, true);
        } else {
            inputs.top().reportAs(inputs.top().origin().named(name));
        }
    }

    private void lineNumber() {
        // ELF's number is that of the directive's own line, and COFF's that of the next.
        int step = assembly.conventions().object().format() == Format.ELF ? 1 : 0;
        int line = (int) operands.constant() + step;
        Origin origin = inputs.top().origin();
        if (sourceName.isEmpty() && !origin.isMarked() && !origin.isExpansion()) {
            waitingOrigin = origin;
            waitingOffset = line - cursor.line();
        } else {
            inputs.renumber(sourceName(), line, true);
        }
    }

    private void end() {
        cursor.rest();
        ended = true;
        inputs.leaveAll();
    }

    private void include() {
        String name = operands.text();
        cursor.expectEnd();
        include(name);
    }

    public void include(String name) {
        inputs.pushFile(sources.computeIfAbsent(name, this::open), cursor.place());
    }

    private void includeBytes() {
        String name = operands.text();
        long skip = operands.optionalConstant(0);
        boolean counted = cursor.accept(',');
        long count = counted ? operands.constant() : 0;
        if (counted && count == 0) {
            assembly.diagnostics().warning(Problem.DIRECTIVE, "a count of 0 includes the rest of the file");
        }
        byte[] content = open(name).content();
        long end = count != 0 ? skip + count : content.length;
        if (skip < 0 || end < skip || end > content.length) {
            throw new SourceError(
                    Problem.OUT_OF_RANGE, "this range lies outside the file, which has " + content.length + " bytes");
        }
        assembly.machine().dataComing();
        assembly.emitter().bytes().add(content, (int) skip, (int) end);
        Memory.discard(content);
    }

    public SourceFile open(String name) {
        List<String> paths = new ArrayList<>();
        for (String directory : name.startsWith("/") ? List.<String>of() : directories) {
            paths.add(directory + "/" + name);
        }
        paths.add(name);
        String reason = "";
        for (String path : paths) {
            try {
                SourceFile file = new SourceFile(path, files.read(path));
                included.add(path);
                return file;
            } catch (IOException e) {
                reason = String.valueOf(e.getMessage());
            }
        }
        throw new SourceError(
                Problem.FILE,
                "cannot read " + Text.quote(name) + ": " + reason
                        + "\nfiles are looked for in the -I directories and in the working directory, not beside the source");
    }

    /** The name that the source has given itself, or else that of the file being read. */
    public String sourceName() {
        return sourceName.isEmpty() ? inputs.top().origin().reportedName() : sourceName;
    }
}
