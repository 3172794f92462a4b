package dev.tenon.dialect.gnu.listing;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.layout.Fragment;
import dev.tenon.dialect.gnu.macro.Conditionals;
import dev.tenon.dialect.gnu.scan.Input;
import dev.tenon.dialect.gnu.scan.Inputs;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Notes, while source is read, which bytes and symbols each line gives. */
public final class Listing {
    private static final int STANDARD_HEIGHT = 60;
    private static final int STANDARD_WIDTH = 200;
    private static final String DEBUGGING_DIRECTIVES = ".loc .file .stabs .stabn .stabd .line .size .type";

    final List<ListedLine> lines = new ArrayList<>();

    /** The line on which a name was first seen, if that was in an assignment. */
    final Map<String, ListedLine> assignments = new HashMap<>();

    int pageHeight = STANDARD_HEIGHT;
    int pageWidth = STANDARD_WIDTH;

    private final Assembly assembly;
    private final ListingOptions options;
    private final Inputs inputs;
    private final Conditionals conditionals;
    private @Nullable ListedLine current;
    private boolean startedInSkippedText;
    private boolean startedInDebugging;

    /** {@code .list} adds one and {@code .nolist} takes one away; lines are shown while it is positive. */
    private int level = 1;

    public Listing(Assembly assembly, ListingOptions options, Inputs inputs, Conditionals conditionals) {
        this.assembly = assembly;
        this.options = options;
        this.inputs = inputs;
        this.conditionals = conditionals;
    }

    public void statementComing() {
        Input file = inputs.innermostFile();
        boolean expands = options.has('m') && (inputs.top() != file || file.inInlineText());
        boolean sameLine = current != null && current.file == file.origin().file() && current.line == file.listedLine();
        if (assembly.sections().inAbsolute() || (sameLine && !expands) || isEdgeOfExpansion()) {
            return;
        }
        closeLine();
        Fragment first = assembly.emitter().startFragment();
        current = new ListedLine(
                file.origin().file(),
                file.listedLine(),
                first,
                assembly.diagnostics().reportCount());
        current.expansion = expands ? expandedText() : null;
        lines.add(current);
        startedInSkippedText = conditionals.isSkipping();
        startedInDebugging = assembly.currentSection().isDebugging();
        Cursor cursor = assembly.cursor();
        current.hidden = options.has('d') && Text.hasWord(DEBUGGING_DIRECTIVES, cursor.slice(0, cursor.nameEnd()));
    }

    /** The last line also owns what is added to its subsection at the end. */
    public void end() {
        closeLine();
    }

    void changeLevel(int change) {
        level += change;
    }

    public void assigned(String name) {
        annotate(line -> assignments.put(name, line));
    }

    /** A name that is made equal to one that is computed from others is listed on the line of that one. */
    public void aliased(String name, String other) {
        ListedLine line = assignments.get(other);
        if (line != null) {
            assignments.put(name, line);
        }
    }

    public void compiledFrom(String file, int number) {
        annotate(line -> {
            line.compiledFile = file;
            line.compiledLine = number;
        });
    }

    void annotate(Consumer<ListedLine> change) {
        if (current != null) {
            change.accept(current);
        }
    }

    /** A body is stored with the ends of the lines that open and close it. */
    private boolean isEdgeOfExpansion() {
        Input input = inputs.top();
        return input.origin().isExpansion()
                && assembly.cursor().end() == 0
                && (input.statementStart() == 0 || input.at() >= input.end());
    }

    private void closeLine() {
        if (current == null) {
            return;
        }
        current.last = current.first.subsection().lastFragment();
        current.hidden |= level <= 0
                || (options.has('c') && startedInSkippedText && conditionals.isSkipping())
                || (options.has('d')
                        && (startedInDebugging || assembly.currentSection().isDebugging()));
    }

    private byte[] expandedText() {
        Cursor cursor = assembly.cursor();
        Bytes text = new Bytes(0);
        Input input = inputs.top();
        text.addRepeated('>', inputs.expansionDepth() + (inputs.innermostFile().inInlineText() ? 1 : 0));
        text.add(' ');
        if (input.statementIsIndented()) {
            text.add(' ');
        } else if (input.text()[input.statementStart()] == '#'
                && cursor.end() > 0) { // A line marker is shown as the directive that it stands for.
            text.add('\t');
            text.add(cursor.slice(0, cursor.end()).replace(" \"", "\"").replace("\" ", "\""));
            return text.toArray();
        }
        text.add(cursor.text(), 0, cursor.end());
        return text.toArray();
    }

    public List<ListedLine> lines() {
        return lines;
    }

    public int pageHeight() {
        return pageHeight;
    }

    int addressPower() {
        return assembly.conventions().object().addressPower();
    }
}
