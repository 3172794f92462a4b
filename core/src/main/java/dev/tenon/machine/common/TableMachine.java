package dev.tenon.machine.common;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.DirectiveGroup;
import dev.tenon.assembly.Emitter;
import dev.tenon.assembly.GeneratedSections;
import dev.tenon.assembly.GnuAttributeSection;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.Probe;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.expression.FloatFormat;
import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.layout.AlignTail;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.section.Sections;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.isa.match.Operands;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Cursor;
import dev.tenon.target.CatalogueList;
import dev.tenon.target.Facts;
import dev.tenon.target.Register;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A machine for one assembly, as far as its description says what it does. One that has hooks extends this. */
public class TableMachine implements Machine {
    protected final Assembly assembly;
    protected final Operands operands;

    private final TableOptions options;
    private final InstructionEncoder encoder;
    private final @Nullable GnuAttributeSection attributes;
    private final @Nullable FixupKind[] dataFixups = new FixupKind[Long.BYTES + 1];
    private final Map<String, Optional<FixupKind>> differenceFixups = new HashMap<>();
    private final NopPadding.Filler filler;

    public TableMachine(Assembly assembly, TableOptions options, InstructionEncoder encoder) {
        this.assembly = assembly;
        this.options = options;
        this.encoder = encoder;
        operands = encoder.operands();
        Facts padding = options.facts("padding");
        byte[] nop = new byte[padding.number("size", 1)];
        options.architecture().units(assembly.target()).put(nop, 0, padding.number("nop", 0), nop.length);
        filler = new NopPadding.Filler(nop, padding.number("room", 1));
        Facts object = options.facts("object");
        String section = object.text("gnu-attributes");
        attributes = section.isEmpty() ? null : new GnuAttributeSection(assembly, operands.dialect(), section);
        Sections sections = assembly.sections();
        sections.text().requireAlignment(object.number("text-power", 0));
        sections.data().requireAlignment(object.number("data-power", 0));
        sections.bss().requireAlignment(object.number("data-power", 0));
    }

    protected final GnuAttributeSection gnuAttributes() {
        return requireNonNull(attributes);
    }

    @Override
    public void instruction(int mnemonicEnd) {
        encoder.assemble(mnemonicEnd);
    }

    @Override
    public int codeAlignment() {
        return options.facts("instructions").number("alignment", 1);
    }

    @Override
    public FloatFormat floatFormat(FloatFormat usual) {
        return options.facts("syntax").is("dec-floats") ? DecFloats.inPlaceOf(usual) : usual;
    }

    @Override
    public byte[] floatBytes(BigInteger bits, int size, Emitter emitter) {
        return options.facts("syntax").is("dec-floats") ? DecFloats.bytesOf(bits, size) : emitter.bytesOf(bits, size);
    }

    @Override
    public int objectFlags() {
        return options.facts("object").number("flags", 0);
    }

    /** For a directive that is named after the section that it switches to. */
    final void enterSection(String name, int type, long flags) {
        Section section = assembly.sections().findOrCreate(name, type, flags);
        assembly.sections().symbolOf(section);
        operands.dialect().switchTo(section.subsection(0));
    }

    @Override
    public Probe probe() {
        return encoder.probe();
    }

    /** The directives that the description leaves to a hook. */
    protected Directive directive(String name) {
        throw new IllegalStateException("nothing performs ." + name);
    }

    @Override
    public final List<DirectiveGroup> directives() {
        DirectiveGroup described =
                new DescribedDirectives(options.architecture().description(), operands, this);
        return attributes == null ? List.of(described) : List.of(described, attributes);
    }

    @Override
    public List<GeneratedSections> generatedSections() {
        return attributes == null ? List.of() : List.of(attributes);
    }

    @Override
    public FixupKind dataFixup(int size) {
        FixupKind kind = size < dataFixups.length ? dataFixups[size] : newDataFixup(size);
        if (kind == null) {
            kind = newDataFixup(size);
            dataFixups[size] = kind;
        }
        return kind;
    }

    protected FixupKind newDataFixup(int size) {
        return new DescribedData(size, "", operands);
    }

    /** A value with a relocation operator has the rule of the use {@code data-SIZE} with that operator. */
    @Override
    public boolean storeSuffixedValue(int size) {
        operands.startStatement();
        int start = operands.cursor().at();
        if (!operands.number(true)) {
            throw operands.cursor().expected("a value");
        }
        if (operands.modifier().isEmpty()) {
            assembly.emitter().value(operands.value(), size);
            return true;
        }
        if (operands.relocation("data-" + size, operands.modifier()) == null) {
            throw operands.cursor()
                    .errorFrom(Problem.RELOCATION, start, "no relocation puts this in data of " + size * 8 + " bits");
        }
        store(operands.value(), size, operands.modifier());
        return true;
    }

    /** For a directive that stands for an operator: reads a symbol and an addend. */
    protected final void storeWithOperator(int size, String operator) {
        Expression value = new Expression();
        int start = operands.cursor().at();
        operands.dialect().expression(value);
        if (!value.isSymbol()) {
            throw operands.cursor().errorFrom(Problem.RELOCATION, start, "expected a symbol");
        }
        dataComing();
        store(value, size, operator);
    }

    private void store(Expression value, int size, String operator) {
        assembly.emitter().relocated(operatorFixup(size, operator), value, size);
    }

    protected FixupKind operatorFixup(int size, String operator) {
        return new DescribedData(size, operator, operands);
    }

    @Override
    public int dwarfRegister() {
        Cursor cursor = operands.cursor();
        // The dialect has taken the percent sign that a register's name may need.
        cursor.skip(-(options.architecture().registers().prefix() == cursor.peek(-1) ? 1 : 0));
        operands.startStatement();
        return dwarfNumberOf(operands.register());
    }

    protected final int dwarfNumberOf(Register register) {
        CatalogueList.Line line =
                CatalogueList.find(options.architecture().description().lines("dwarf-registers"), register.bank());
        return line == null ? -1 : Integer.parseInt(line.words().get(0)) + register.number();
    }

    @Override
    public AlignTail codePadding(int power, long mostPadding) {
        return new NopPadding(power, mostPadding, filler, assembly.position());
    }

    protected final NopPadding.Filler filler() {
        return filler;
    }

    @Override
    public @Nullable FixupKind differenceFixup(String use) {
        return differenceFixups.computeIfAbsent(use, this::newDifferenceFixup).orElse(null);
    }

    private Optional<FixupKind> newDifferenceFixup(String use) {
        return operands.relocation("minuend-" + use, "") == null
                ? Optional.empty()
                : Optional.of(new DescribedData(1, use, "", operands));
    }
}
