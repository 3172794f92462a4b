package dev.tenon.machine.x86;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.DirectiveGroup;
import dev.tenon.assembly.GeneratedSections;
import dev.tenon.assembly.GnuAttributeSection;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.Probe;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.expression.Operator;
import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.layout.AlignTail;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.section.SectionType;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.assembly.symbol.SymbolTable;
import dev.tenon.assembly.symbol.SymbolType;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.survey.Decoding;
import dev.tenon.source.text.Positions;
import dev.tenon.target.Format;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** x86 in GNU syntax, for one assembly. */
final class X86Machine implements Machine {

    private static final int PLAIN_KINDS = 4;

    final Assembly assembly;
    final X86Options options;

    /** Whether the object is one for x86-64, whatever mode its code is in. */
    final boolean amd64;

    /** Null unless the object is one for Windows. */
    final @Nullable PeRelocations pe;

    final Checks checks = new Checks();
    final @Nullable Surroundings surroundings;

    private final OperandText text;
    private final GnuAttributeSection attributes;
    private final @Nullable UnwindDirectives unwinding;
    private final IntelExpressions expressions;
    final Statements statements;
    private final @Nullable X86Fixup[] plainFixups = new X86Fixup[PLAIN_KINDS * (Long.BYTES + 1)];
    private final X86Fixup call = new X86Fixup(this, 4, true, true, Modifier.PLT);
    private Mode mode;
    private @Nullable Symbol table;
    private int symbolsAtLastLook;

    /** The sections of code whose last bytes are data or a lone prefix. */
    private final List<Section> endingInData = new ArrayList<>(0);

    X86Machine(Assembly assembly, OperandReader dialect, X86Options options) {
        this.assembly = assembly;
        this.options = options;

        amd64 = options.abi != X86Options.Abi.I386;
        pe = assembly.conventions().object().format() == Format.PE ? new PeRelocations(assembly, amd64) : null;
        mode = options.mode();
        options.configure(checks);
        surroundings = options.watchesInstructions() ? new Surroundings(this) : null;
        text = new OperandText(this, dialect);
        attributes = new GnuAttributeSection(assembly, dialect, ".gnu.attributes");
        unwinding = pe == null ? null : new UnwindDirectives(assembly, dialect, amd64);
        expressions = new IntelExpressions(this, text);
        statements = new Statements(this, text, expressions);
        dialect.replaceExpressions(mode.intel ? expressions::readValue : null);
    }

    Mode mode() {
        return mode;
    }

    void changeMode(Consumer<Mode> change) {
        Mode next = mode.copy();
        change.accept(next);
        mode = next;
        statements.modeChanged();
        text.dialect.replaceExpressions(mode.intel ? expressions::readValue : null);
    }

    String refusal(Register register) {
        return mode.refusal(register);
    }

    /** Notes an instruction that GNU as 2.40 lacks. */
    void laterFormUsed(boolean mayBeApx) {
        assembly.readings().markLater();
        if (mayBeApx) {
            assembly.readings().preferSecond();
        }
    }

    boolean followsLaterRelease() {
        return assembly.readings().isLater() || options.hasLaterOption();
    }

    boolean endsInData() {
        return !endingInData.isEmpty() && endingInData.contains(assembly.currentSection());
    }

    void markEndInData() {
        if (assembly.currentSection().isCode() && !endsInData()) {
            endingInData.add(assembly.currentSection());
        }
    }

    void markEndInCode() {
        if (!endingInData.isEmpty()) {
            endingInData.remove(assembly.currentSection());
        }
    }

    Nops nops() {
        return Nops.of(mode, options.tuning());
    }

    int addressSize() {
        return assembly.target().addressSize();
    }

    /** The symbol of the global offset table, if anything has named it. */
    @Nullable
    Symbol table() {
        SymbolTable symbols = assembly.symbols();
        if (table == null && pe == null && symbols.listedCount() != symbolsAtLastLook) {
            symbolsAtLastLook = symbols.listedCount();
            table = symbols.find(Relocation.TABLE_BYTES, 0, Relocation.TABLE_BYTES.length);
        }
        return table;
    }

    /** A symbol that other files can see needs a value, and a register is none. */
    @Override
    public void layoutEnded() {
        // Programs for EFI have a section of this name, which holds no relocations of ELF's.
        Section efi = assembly.sections().find(".reloc");
        if (efi != null && efi.type() == SectionType.REL) {
            efi.setType(SectionType.PROGBITS);
            efi.setEntrySize(8);
        }
        SymbolTable symbols = assembly.symbols();
        for (int i = 0; text.hasEquates() && i < symbols.listedCount(); i++) {
            Symbol symbol = symbols.listed(i);
            if (symbol.isFormula() && symbol.has(Symbol.GLOBAL) && text.registerIn(Expression.of(symbol, 0)) != null) {
                assembly.diagnostics()
                        .errorAt(
                                Problem.DIRECTIVE,
                                Positions.NONE,
                                symbols.describe(symbol) + " stands for a register, so it cannot be global");
            }
        }
    }

    /** A kind with a modifier is the caller's own, but for that of an ordinary call. */
    X86Fixup fixup(int size, boolean relative, boolean signed, @Nullable Modifier modifier) {
        if (modifier != null && modifier.is("plt") && relative && signed && size == 4) {
            return call;
        }
        int key = size * PLAIN_KINDS + (relative ? 2 : 0) + (signed ? 1 : 0);
        X86Fixup kind =
                modifier != null || size > 8 ? new X86Fixup(this, size, relative, signed, modifier) : plainFixups[key];
        if (kind == null) {
            kind = new X86Fixup(this, size, relative, signed, null);
            plainFixups[key] = kind;
        }
        return kind;
    }

    /** In 64-bit code a jump to what is not local to this file goes by the procedure linkage table. */
    @Nullable
    Modifier modifierOfCall(Symbol target) {
        boolean isLocal = !target.isUndefined() && !target.isPendingAlias() && !target.has(Symbol.WEAK | Symbol.GLOBAL);
        return amd64 && pe == null && !isLocal ? Modifier.PLT : null;
    }

    long sizeOf(Symbol symbol) {
        Symbol size = symbol.hasDetails() ? symbol.details().size() : null;
        return symbol.type() == SymbolType.SECTION
                ? symbol.section().size()
                : size == null ? 0 : assembly.evaluator().addressOf(size);
    }

    @Override
    public void instruction(int mnemonicEnd) {
        statements.assemble();
    }

    @Override
    public Probe probe() {
        return new X86Probe(this, statements);
    }

    @Override
    public boolean readTerm(Expression result) {
        Register register = text.cursor.peek() == '%' ? text.register() : null;
        if (register != null) {
            result.set(Operator.SYMBOL, text.symbolOf(register), null, 0);
        }
        return register != null;
    }

    @Override
    public boolean storeSuffixedValue(int size) {
        int start = text.cursor.at();
        Modifier modifier = text.takeModifier();
        if (modifier == null) {
            return false;
        }
        Expression value = new Expression();
        text.dialect.expression(value);
        text.nameTable(modifier);
        if (value.isConstant()) {
            throw text.cursor.errorFrom(Problem.RELOCATION, start, "@" + modifier.name() + " needs a symbol before it");
        }
        if (modifier.type(size, amd64) == 0 || modifier.isMarker() || (modifier.is("plt") && !value.isSymbol())) {
            throw text.cursor.errorFrom(
                    Problem.RELOCATION, start, "there is no relocation for this value in " + size * 8 + " bits");
        }
        assembly.emitter().fixup(fixup(size, false, false, modifier), value);
        assembly.emitter().integer(0, size);
        return true;
    }

    @Override
    public List<DirectiveGroup> directives() {
        return List.of(new X86Directives(this, text.dialect), unwinding == null ? attributes : unwinding);
    }

    @Override
    public FixupKind dataFixup(int size) {
        return fixup(size, false, false, null);
    }

    @Override
    public boolean standsForRegister(Symbol symbol) {
        return text.registerIn(Expression.of(symbol, 0)) != null;
    }

    /** A symbol may stand for the register, or for its number. */
    @Override
    public int dwarfRegister() {
        int start = text.cursor.at();
        int number = DwarfRegisters.read(text.cursor, amd64);
        if (number >= 0) {
            return number;
        }
        text.cursor.moveTo(start);
        Expression value = new Expression();
        text.dialect.expression(value);
        Register register = text.registerIn(value);
        if (register != null) {
            return value.addend() == 0 ? DwarfRegisters.numberOf(register.name(), amd64) : -1;
        }
        assembly.evaluator().simplify(value);
        return value.isConstant() && value.addend() == (int) value.addend() ? (int) value.addend() : -1;
    }

    @Override
    public void dataComing() {
        markEndInData();
        nopsComing();
    }

    /** To the options that watch instructions, the no-ops of .nops are data. */
    void nopsComing() {
        if (surroundings != null) {
            surroundings.bytesStored(true);
        }
    }

    @Override
    public void fillComing() {
        dataComing();
    }

    /** Padding is never taken for a prefix. */
    @Override
    public void alignmentComing() {}

    @Override
    public AlignTail codePadding(int power, long mostPadding) {
        return new NopPadding(this, power, mostPadding, assembly.position());
    }

    @Override
    public List<GeneratedSections> generatedSections() {
        List<GeneratedSections> generatedSections =
                new ArrayList<>(surroundings == null ? List.of() : surroundings.generatedSections());
        generatedSections.add(unwinding == null ? attributes : unwinding);
        return generatedSections;
    }

    @Override
    public Decoding decoding() {
        return new Decoding(mode().intel ? "-msyntax=intel -mnaked-reg" : "", mode().size);
    }
}
