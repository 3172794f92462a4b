package dev.tenon.assembly;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.expression.Distances;
import dev.tenon.assembly.expression.Evaluator;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.expression.Operator;
import dev.tenon.assembly.fixup.ExplicitRelocation;
import dev.tenon.assembly.fixup.Fixup;
import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.fixup.FixupResolver;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.assembly.fixup.Reference;
import dev.tenon.assembly.layout.Layout;
import dev.tenon.assembly.layout.LineMap;
import dev.tenon.assembly.object.Groups;
import dev.tenon.assembly.object.ObjectFile;
import dev.tenon.assembly.object.SymbolFinisher;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.section.Sections;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.assembly.symbol.SymbolTable;
import dev.tenon.assembly.symbol.SymbolType;
import dev.tenon.source.diagnostics.Diagnostics;
import dev.tenon.source.diagnostics.Limits;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Place;
import dev.tenon.source.text.Positions;
import dev.tenon.source.text.Text;
import dev.tenon.target.Conventions;
import dev.tenon.target.Syntax;
import dev.tenon.target.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One run of the assembler: what a dialect and a machine fill, and what {@link #finish} turns into an object. */
public final class Assembly {
    private final Settings settings;
    private final Conventions conventions;
    private final Distances distances;
    private final Cursor cursor = new Cursor();
    private final Diagnostics diagnostics;
    private final SymbolTable symbols;
    private final Sections sections;
    private final Evaluator evaluator;
    private final Emitter emitter;
    private final ObjectFormat format;
    private final List<GeneratedSections> generatedSections = new ArrayList<>();
    private final List<ExplicitRelocation> explicitRelocations = new ArrayList<>();
    private final List<Runnable> symbolAdjustments = new ArrayList<>();
    private final List<Reference> references = new ArrayList<>(0);
    private final LineMap lineMap = new LineMap();
    private final Bytes printed = new Bytes(0);
    private final Readings readings = new Readings();
    private @Nullable Runnable instructionListener;
    private Target target;
    private long endPosition;
    private boolean usesGnuExtensions;
    private @Nullable Machine machine;
    private @Nullable FixedStart fixedStart;
    private @Nullable OutsideNames outsideNames;
    private @Nullable Surveyor surveyor;

    private final List<Symbol> keptByRelocations = new ArrayList<>();

    public Assembly(Settings settings, Conventions conventions, Function<Assembly, ObjectFormat> formatOf) {
        this.conventions = conventions;
        this.settings = settings;
        target = conventions.target();
        distances = new Distances(conventions.relaxation(), settings.links);
        diagnostics = new Diagnostics(cursor, settings.limits);
        if (!settings.warnings) {
            diagnostics.switchWarningsOff();
        }
        symbols = new SymbolTable(settings.keepTemporarySymbols, conventions.object());
        symbols.predefine(settings.definitions);
        sections = new Sections(symbols, settings.limits, conventions.object().fragmentHeader());
        evaluator = new Evaluator(symbols, distances, diagnostics);
        emitter = new Emitter(this);
        if (conventions.syntax().nameCharacter() != 0) {
            cursor.allowInNames(conventions.syntax().nameCharacter());
        }
        if (conventions.syntax().nameMark()) {
            symbols.ignoreFinal(conventions.syntax().nameCharacter());
        }
        format = formatOf.apply(this);
    }

    public ObjectFormat format() {
        return format;
    }

    public Settings settings() {
        return settings;
    }

    public Limits limits() {
        return settings.limits;
    }

    public Target target() {
        return target;
    }

    /** The size of an address of the processor, which may be less than the object has room for. */
    public int pointerSize() {
        int own = conventions().object().pointerSize();
        return own > 0 ? own : target().addressSize();
    }

    public Conventions conventions() {
        return conventions;
    }

    public Syntax syntax() {
        return conventions.syntax();
    }

    public Distances distances() {
        return distances;
    }

    /** For source that chooses the kind of object itself, before it stores any address. */
    public void changeAddressSize(int size) {
        target = target.withAddressSize(size);
    }

    public Cursor cursor() {
        return cursor;
    }

    public Diagnostics diagnostics() {
        return diagnostics;
    }

    public SymbolTable symbols() {
        return symbols;
    }

    public Sections sections() {
        return sections;
    }

    public Evaluator evaluator() {
        return evaluator;
    }

    public Emitter emitter() {
        return emitter;
    }

    public Machine machine() {
        return requireNonNull(machine);
    }

    public void setMachine(Machine newMachine) {
        machine = newMachine;
    }

    public Section currentSection() {
        return sections.current().section();
    }

    /** The position of the current statement. */
    public long position() {
        return cursor.position();
    }

    /** The position of the last line, once all source has been read. */
    public long endPosition() {
        return endPosition;
    }

    public Readings readings() {
        return readings;
    }

    /** What the source has printed. */
    public Bytes printed() {
        return printed;
    }

    /** Marks the object as one for GNU's tools, even if what needs them is later left out of it. */
    public void useGnuExtension() {
        requireGnuExtensions();
        usesGnuExtensions = true;
    }

    public void requireGnuExtensions() {
        if (!conventions.object().hasGnuExtensions()) {
            diagnostics.error(Problem.UNAVAILABLE, "only objects for GNU systems and FreeBSD can have this");
        }
    }

    public void addGeneratedSections(GeneratedSections generated) {
        generatedSections.add(generated);
    }

    public List<GeneratedSections> generatedSections() {
        return generatedSections;
    }

    public void addRelocation(ExplicitRelocation relocation) {
        explicitRelocations.add(relocation);
    }

    /** Says, before any source is read, where the first byte will be and who knows the names that the source lacks. */
    public FixedStart fixStart(long address, OutsideNames names) {
        fixedStart = new FixedStart(this, address);
        outsideNames = names;
        return fixedStart;
    }

    public Optional<FixedStart> fixedStart() {
        return Optional.ofNullable(fixedStart);
    }

    /** Null unless the start is fixed. */
    public @Nullable OutsideNames outsideNames() {
        return outsideNames;
    }

    /** Has the assembly note what an editor needs, before any source is read. */
    public Surveyor startSurvey() {
        surveyor = new Surveyor(this);
        return surveyor;
    }

    /** Null unless a survey has been started. */
    public @Nullable Surveyor surveyor() {
        return surveyor;
    }

    /** A dialect calls this when the current statement has defined a symbol. */
    public void noteDefinition(Symbol symbol) {
        if (surveyor != null) {
            surveyor.defined(symbol);
        }
    }

    /** It is filled only for linking, and for a survey. */
    public LineMap lineMap() {
        return lineMap;
    }

    /** What is left for linking, if the settings ask for that. */
    public List<Reference> references() {
        return references;
    }

    /** Fills in a reference, given the address of its symbol and the definition of that, which may be another assembly's. */
    public void link(Reference reference, @Nullable Symbol definition, long address) {
        FixupKind kind = reference.kind();
        Symbol symbol = reference.symbol();
        if (kind == null) {
            diagnostics.errorAt(
                    Problem.RELOCATION,
                    reference.position(),
                    "a relocation that is asked for by name needs a linker\nuse tenon as, and then ld");
            return;
        }
        FixupSite site = new FixupSite(this);
        site.moveTo(reference.section(), reference.address(), reference.position());
        String name = symbol == null || symbol.type() == SymbolType.SECTION ? "the target" : symbols.describe(symbol);
        site.aimAt(definition, name, reference.relative(), address + reference.addend());
        long errors = diagnostics.errorCount();
        kind.link(site);
        if (outsideNames != null && reference.relative() && diagnostics.errorCount() > errors) {
            outsideNames.noteOutOfReach(cursor.positions().unpack(reference.position()));
        }
    }

    /** Adds a step that runs when symbols have their values and relocations their symbols. */
    public void addSymbolAdjustment(Runnable adjustment) {
        symbolAdjustments.add(adjustment);
    }

    /** Makes the relocations that name one symbol name another. */
    public void redirectRelocations(Symbol from, Symbol to) {
        if (from.has(Symbol.USED_IN_RELOCATION)) {
            from.clear(Symbol.USED_IN_RELOCATION);
            to.set(Symbol.USED_IN_RELOCATION);
            from.details().redirectTo(to);
        }
    }

    public void beforeEachInstruction(Runnable listener) {
        instructionListener = listener;
    }

    /** A machine calls this before it stores an instruction. */
    public void instructionComing() {
        if (fixedStart != null) {
            fixedStart.instructionComing();
        }
        if (instructionListener != null) {
            instructionListener.run();
        }
    }

    /** A machine calls this before it stores a value for an earlier instruction. */
    public void literalComing(Place statement) {
        generatedSections.forEach(generated -> generated.literalComing(statement));
    }

    /** A symbol that stands for the expression. */
    public Symbol symbolFor(Expression value) {
        if (value.isSymbol() && value.addend() == 0) {
            return value.symbol();
        }
        Symbol symbol = symbols.nameless();
        if (value.isConstant()) {
            symbol.defineAbsolute(value.addend());
        } else {
            symbol.defineFormula(value, position());
        }
        return symbol;
    }

    /** The same value in a shape that a {@link Fixup} can hold. */
    public Expression flatten(Expression value) {
        Operator operator = value.operator();
        boolean flat = operator == Operator.SYMBOL || operator == Operator.SUBTRACT || operator == Operator.NEGATE;
        return flat || !value.isSymbolic() ? value : Expression.of(symbolFor(value), 0);
    }

    /** Lays out the program and resolves its fixups. The result is whole only if no error was reported. */
    public ObjectFile finish() {
        endPosition = position();
        cursor.leaveSource();
        generatedSections.addAll(machine().generatedSections());
        generatedSections.forEach(GeneratedSections::createSections);
        Layout layout = new Layout(this);
        layout.padSectionEnds();
        if (settings.foldDataIntoText) {
            sections.foldDataIntoText();
        }
        layout.assignAddresses();
        generatedSections.forEach(GeneratedSections::fillSections);
        layout.assignAddressesToAdditions();
        evaluator.settle();
        layout.writeContents();
        machine().layoutEnded();
        if (fixedStart != null) {
            fixedStart.checkAlignment();
        }
        SymbolFinisher finisher = new SymbolFinisher(this);
        finisher.resolveFormulas();
        format.layoutEnded();
        new FixupResolver(this).resolveAll(explicitRelocations);

        keptByRelocations.forEach(symbols::list);
        symbolAdjustments.forEach(Runnable::run);
        List<ObjectFile.Group> groups = Groups.build(this);
        format.relocationsEnded();
        sections.all().forEach(this::findLinkedSection);
        return new ObjectFile(
                target.withElfMachine(machine().elfMachine(target.elfMachine())),
                machine().objectFlags(),
                usesGnuExtensions,
                sections.all(),
                finisher.select(),
                groups);
    }

    /** A temporary label that only a relocation keeps is listed after the sections that fixups refer to. */
    public void keepForRelocation(Symbol symbol) {
        if (!symbol.has(Symbol.LISTED)) {
            keptByRelocations.add(symbol);
        }
    }

    private void findLinkedSection(Section section) {
        if (section.linkedName().isEmpty()) {
            return;
        }
        Symbol linked = symbols.find(section.linkedName());
        if (linked != null && linked.isLabel()) {
            section.linkTo(linked.section());
        } else {
            diagnostics.errorAt(
                    Problem.UNDEFINED_SYMBOL,
                    Positions.NONE,
                    "section " + Text.quote(section.name()) + " is linked to " + Text.quote(section.linkedName())
                            + ", which is not defined in any section");
        }
    }
}
