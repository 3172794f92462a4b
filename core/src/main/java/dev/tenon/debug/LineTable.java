package dev.tenon.debug;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.GeneratedSections;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.section.SectionFlags;
import dev.tenon.assembly.section.SectionType;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.NameTable;
import dev.tenon.source.text.Place;
import dev.tenon.source.text.Text;
import dev.tenon.target.Scope;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects which source line each instruction comes from, and has DWARF's sections written from that. */
public final class LineTable implements GeneratedSections {
    private final Assembly assembly;
    private final DebugOptions options;
    private final FileTable files;
    private final LineState state = new LineState();
    private final Map<Subsection, LineSequence> sequences = new HashMap<>();
    private final Set<Section> sections = new LinkedHashSet<>();
    private final List<CodeRange> ranges = new ArrayList<>();
    private final List<Map.Entry<Symbol, Long>> viewsClaimedZero = new ArrayList<>();
    /** The files of generated rows. They get their real numbers last, in the order of the sections. */
    private final NameTable<Void> sourceNames = new NameTable<>();

    private @Nullable LineSequence current;
    private @Nullable Symbol unitEnd;

    /** The label that a row is being made for. */
    private @Nullable Symbol markedLabel;

    private int rowCount;
    private int version;
    private boolean generating;
    private boolean rowPending;
    private boolean anyLocation;
    private boolean marksLabels;
    private @Nullable String lastSourceName;
    private int lastSource;
    private int lastGeneratedFile;
    private int lastGeneratedLine;

    public LineTable(Assembly assembly, DebugOptions options) {
        this.assembly = assembly;
        this.options = options;
        files = new FileTable(options);
        version = options.dwarfVersion;
        generating = options.generation == DebugOptions.Generation.DWARF;
    }

    public FileTable files() {
        return files;
    }

    public int version() {
        return version;
    }

    /** File 0 exists only from DWARF 5 on, so using it selects that version. */
    public void useFileZero() {
        version = Math.max(version, Dwarf.VERSION_5);
    }

    /** True if the source brings its own line information. */
    boolean isNumberedBySource() {
        return !generating && !files.files.isEmpty();
    }

    /** Numbers a file. Source that does so brings its own line information, so none is generated for it. */
    public void assignFile(long number, @Nullable String directory, String path, @Nullable BigInteger checksum) {
        if (generating) {
            generating = false;

            // The sections that had rows stay in the unit's ranges.
            sequences.clear();
            current = null;
        }
        files.assign(number, directory, path, checksum);
    }

    public void markLabels(boolean on) {
        marksLabels = on;
    }

    /** Starts a {@code .loc}: the caller sets the returned state, then calls one of the {@code endLocation} methods. */
    public LineState beginLocation() {
        if (rowPending) {
            addRow(false);
        }
        return state;
    }

    /** The row waits for the next instruction. */
    public void endLocation() {
        rowPending = true;
        anyLocation = true;
    }

    /** The row is added at once, and the symbol is given its view number. */
    public void endLocation(Symbol view) {
        anyLocation = true;
        LineSequence sequence = addRow(false);
        // Where no difference is a number when it is read, no view is either.
        boolean isLate = assembly.conventions().relaxation().lateDifferences() == Scope.ALL;
        if (sequence == null || (sequence.view.isConstant() && !isLate)) {
            view.defineAbsolute(sequence == null ? 0 : sequence.view.addend());
        } else {
            view.defineFormula(sequence.view, assembly.position());
        }
    }

    /** The row is added at once with view 0, which is either forced or checked. */
    public void endLocationAtViewZero(boolean forced) {
        anyLocation = true;
        LineSequence sequence = addRow(forced);
        if (sequence != null && !forced) {
            viewsClaimedZero.add(Map.entry(assembly.symbolFor(sequence.view), assembly.position()));
        }
    }

    public void labelDefined(Symbol label) {
        if (marksLabels && assembly.currentSection().isCode() && (generating || !files.files.isEmpty())) {
            state.flags |= LineState.BASIC_BLOCK;
            rowPending = !generating;
            markedLabel = label;
            instructionComing();
            markedLabel = null;
            if (current != null && current.rows.size() == 1 && current.firstLabel == null) {
                current.firstLabel = label;
            }
        }
    }

    /** Called before an instruction is stored. */
    public void instructionComing() {
        if (rowPending) {
            addRow(false);
        } else if (generating) {
            literalComing(assembly.cursor().place());
        }
    }

    @Override
    public void instructionMoved(int distance) {
        if (current != null && current.subsection == assembly.sections().current()) {
            current.moveLastRows(distance);
        }
    }

    @Override
    public void literalComing(Place statement) {
        if (generating && assembly.currentSection().isCode()) {
            Place place = statement.outermostCall();
            if (!place.fileName().equals(lastSourceName)) {
                lastSourceName = place.fileName();
                lastSource = sourceNames.intern(lastSourceName);
            }
            state.file = lastSource;
            state.line = place.reportedLine();
            if (state.file != lastGeneratedFile || state.line != lastGeneratedLine) {
                lastGeneratedFile = state.file;
                lastGeneratedLine = state.line;
                addRow(false);
            }
        }
    }

    @Override
    public void createSections() {
        boolean needsUnit = isAbsentOrEmpty(".debug_info");
        boolean needsLines = isAbsentOrEmpty(".debug_line");
        if (!needsLines && !sections.isEmpty() && anyLocation) {
            throw new FatalError(Problem.DIRECTIVE, "the source fills .debug_line itself, so it cannot also use .loc");
        }
        if (needsUnit ? sections.isEmpty() : !needsLines) {
            return;
        }
        sections.forEach(this::addRange);
        unitEnd = new LineHeader(assembly, files, Math.max(version, Dwarf.VERSION_3)).write();
        if (options.lineTableForEachSection) {
            assembly.symbols().rename(unitEnd, ".Ldebug_line_end");
            assembly.emitter().made(unitEnd);
        }
        ranges.replaceAll(range -> range.withNewLabels(assembly));
        if (options.lineTableForEachSection) {
            ranges.forEach(this::sectionOfRows);
            splitPart("_end");
        }
        if (needsUnit) {
            new CompilationUnit(assembly, options, files, version, ranges).write();
        }
    }

    @Override
    public void fillSections() {
        for (Map.Entry<Symbol, Long> claim : viewsClaimedZero) {
            if (assembly.evaluator().addressOf(claim.getKey()) != 0) {
                assembly.diagnostics()
                        .errorAt(
                                Problem.DIRECTIVE,
                                claim.getValue(),
                                "the view is not 0, since another .loc has this address");
            }
        }
        if (unitEnd != null) {
            LineProgram program = new LineProgram(assembly);
            for (CodeRange range : ranges) {
                if (!range.sequences().isEmpty()) {
                    assembly.sections().enter(sectionOfRows(range).subsection(0));
                    program.write(range);
                }
            }
            assembly.sections()
                    .enter((options.lineTableForEachSection ? splitPart("_end") : wholeTable()).subsection(0));
            assembly.emitter().place(unitEnd);
        }
    }

    private @Nullable LineSequence addRow(boolean resetsView) {
        rowPending = false;
        LineSequence sequence = state.line == 0 ? null : currentSequence();
        if (sequence != null) {
            sequence.add(assembly, state, resetsView, labelsRows() ? rowLabel() : null);
        }
        state.consume();
        return sequence;
    }

    /** True where a relocation may name a row's label, so that its place among the symbols shows. */
    private boolean labelsRows() {
        return assembly.conventions().relaxation().fixedLineSteps()
                || assembly.conventions().object().listsNamelessLabels();
    }

    private Symbol rowLabel() {
        String start = assembly.conventions().object().rowLabels();
        if (markedLabel != null || start.isEmpty()) {
            return markedLabel != null ? markedLabel : assembly.emitter().here();
        }
        Symbol label = assembly.symbols().unreachable(start + rowCount++);
        label.set(Symbol.TEMPORARY);
        assembly.emitter().place(label);
        return label;
    }

    private @Nullable LineSequence currentSequence() {
        Subsection here = assembly.sections().current();
        if (current != null && current.subsection == here) {
            return current;
        }
        Section section = here.section();
        if (!section.isCode() || !section.has(SectionFlags.ALLOC) || !section.holdsBytes()) {
            if (!generating) {
                assembly.diagnostics()
                        .warning(
                                Problem.DIRECTIVE,
                                "line information is left out for " + Text.quote(section.name())
                                        + ", which is not code");
            }
            return null;
        }
        sections.add(section);
        current = sequences.computeIfAbsent(here, LineSequence::new);
        return current;
    }

    private void addRange(Section section) {
        List<LineSequence> own = new ArrayList<>();
        for (Subsection subsection : section.subsections()) {
            LineSequence sequence = sequences.get(subsection);
            if (sequence != null) {
                own.add(sequence);
                numberSources(sequence);
            }
            assembly.sections().enter(subsection);
        }
        ranges.add(new CodeRange(
                section,
                own,
                assembly.sections().startOf(section),
                assembly.emitter().here()));
    }

    private boolean isAbsentOrEmpty(String name) {
        Section section = assembly.sections().find(name);
        return section == null || section.isEmpty();
    }

    private void numberSources(LineSequence sequence) {
        int source = -1;
        int number = 0;
        for (int i = 0; generating && i < sequence.rows.size(); i++) {
            LineSequence.Row row = sequence.rows.get(i);
            if (row.file != source) {
                source = row.file;
                number = files.numberOfSource(sourceNames.nameAt(source));
            }
            row.file = number;
        }
    }

    private Section sectionOfRows(CodeRange range) {
        boolean apart = options.lineTableForEachSection
                && range.section() != assembly.sections().text();
        return apart ? splitPart(range.section().name()) : wholeTable();
    }

    private Section wholeTable() {
        return requireNonNull(assembly.sections().find(".debug_line"));
    }

    private Section splitPart(String suffix) {
        return assembly.sections().findOrCreate(".debug_line" + suffix, SectionType.PROGBITS, SectionFlags.WRITE);
    }
}
