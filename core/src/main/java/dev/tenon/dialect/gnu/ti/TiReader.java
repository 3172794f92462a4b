package dev.tenon.dialect.gnu.ti;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.DirectiveGroup;
import dev.tenon.assembly.Settings;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.dialect.gnu.directive.FileDirectives;
import dev.tenon.dialect.gnu.expression.GnuOperands;
import dev.tenon.dialect.gnu.macro.Macros;
import dev.tenon.dialect.gnu.scan.Input;
import dev.tenon.dialect.gnu.scan.Inputs;
import dev.tenon.dialect.gnu.scan.Scrubber;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Origin;
import dev.tenon.source.text.Place;
import dev.tenon.source.text.Text;
import java.util.List;
import java.util.function.Consumer;

/** Prepares TI's statements for the GNU reader: it substitutes, joins parallel lines, and takes off labels. */
public final class TiReader {
    /** For these, the name in the first column is no label at the current address. */
    private static final String NAMING = ".set .equ .usect .struct .union .endstruct .endunion .tag";

    private final Assembly assembly;
    private final Cursor cursor;
    private final Inputs inputs;
    private final Scrubber scrubber;
    private final Label label;
    private final Substituter substituter;
    private final Structures structures;
    private final List<DirectiveGroup> directives;
    private final FileDirectives files;
    private String firstFile = "";
    private boolean isIndented;

    public TiReader(
            Assembly assembly,
            Inputs inputs,
            GnuOperands operands,
            Macros macros,
            FileDirectives files,
            Consumer<Symbol> define) {
        this.assembly = assembly;
        this.inputs = inputs;
        this.files = files;
        cursor = assembly.cursor();
        scrubber = new Scrubber(assembly, assembly.syntax());
        label = new Label(assembly, define);
        Scopes scopes = new Scopes(inputs);
        macros.reportCallsTo(scopes::enterMacro);
        structures = new Structures(assembly, operands, label);
        substituter = new Substituter(assembly, operands, scopes, structures);
        directives = List.of(
                structures,
                new Constants(assembly, operands, label),
                new BitFields(assembly, operands, label),
                new Placements(assembly, operands, label, scopes),
                new Controls(assembly, inputs, operands, macros, files, scopes));
    }

    /** They go before the format's and the dialect's. */
    public List<DirectiveGroup> directives() {
        return directives;
    }

    /** The object names the first file, unless the source has a {@code .file}. */
    public void fileComing(String name) {
        firstFile = firstFile.isEmpty() ? name : firstFile;
    }

    public void end() {
        if (!files.hasSourceName()) {
            files.addFileSymbol(firstFile);
        }
        structures.requireClosed();
    }

    /** Replaces the statement in the cursor with what substitution makes of it. Skipped text has this done too. */
    public void substitute() {
        isIndented = inputs.top().statementIsIndented();
        String written = cursor.rest();
        Place place = cursor.place();
        String joined = written.isEmpty() ? written : written + parallelHalf();
        cursor.returnTo(place);
        String text = substituter.statement(joined, isIndented);
        if (text.equals(joined)) {
            load(text);
            return;
        }
        scrubber.scrub(text);
        cursor.returnTo(place);
        // GNU as does not count a line that it has changed. Only where Tenon stands in for it is that followed.
        Settings settings = assembly.settings();
        if (assembly.surveyor() == null && !settings.mapsLines() && !settings.links()) {
            Origin skewed = inputs.top().origin().lessOneLine();
            inputs.top().reportAs(skewed);
            if (!inputs.inExpansion() && skewed.reportedLine(place.line()) > 0) {
                cursor.locate(skewed, place.line(), place.column());
            }
        }
    }

    private void load(String statement) {
        byte[] text = Text.encode(statement + "\n");
        cursor.load(text, text.length - 1);
    }

    /** Reads the next line that is neither empty nor a comment, if it starts with two bars. */
    private String parallelHalf() {
        Input input = inputs.top();
        byte[] text = input.text();
        boolean isComment = false;
        for (int at = input.at(); at + 1 < input.end(); at++) {
            isComment = text[at] != '\n' && (isComment || text[at] == ';' || text[at] == '*');
            if (isComment || text[at] == '\n' || Chars.isBlank(text[at])) {
                continue;
            }
            if (text[at] != '|' || text[at + 1] != '|') {
                return "";
            }
            while (input.at() <= at) {
                inputs.nextStatementOfThisText();
            }
            return cursor.rest();
        }
        return "";
    }

    /** Reads the label, and leaves the rest of the statement to {@code reader}. */
    public void statement(Runnable reader) {
        if (cursor.atEnd()) {
            return;
        }
        label.comes(labelName());
        cursor.next();
        String operation = Text.lower(cursor.slice(cursor.at(), cursor.nameEnd()));
        if (structures.readMember(operation)) {
            return;
        }
        if (operation.equals(".macro") && !label.name().isEmpty()) {
            cursor.word();
            load(".macro " + label.name() + " " + cursor.rest());
        } else if (operation.isEmpty() || !Text.hasWord(NAMING, operation)) {
            label.define();
        }
        reader.run();
        if (assembly.sections().current().certainSize() % 2 != 0) {
            assembly.emitter().integer(0, 1);
            throw new SourceError(Problem.LAYOUT, "this stores half a word, and an address here counts whole words");
        }
    }

    private String labelName() {
        int start = cursor.at();
        int end = cursor.nameEnd();
        boolean hasColon = cursor.text()[end] == ':';
        if (!Chars.startsName(cursor.peek()) || (isIndented && !hasColon)) {
            return "";
        }
        String name = cursor.word();
        if (!cursor.accept(':') && name.startsWith(".") && !name.equals(".linefile")) {
            throw new SourceError(
                    Problem.SYNTAX,
                    start,
                    end,
                    "what starts in the first column is a label; put a blank before a directive");
        }
        if (name.equals(".linefile")) {
            cursor.moveTo(start);
            return "";
        }
        return name;
    }
}
