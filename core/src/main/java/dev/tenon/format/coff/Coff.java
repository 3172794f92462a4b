package dev.tenon.format.coff;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.DirectiveGroup;
import dev.tenon.assembly.DirectiveReader;
import dev.tenon.assembly.Emitter;
import dev.tenon.assembly.ObjectFormat;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.fixup.InPlaceFixup;
import dev.tenon.assembly.object.ObjectFile;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.section.Sections;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Content;
import dev.tenon.source.text.Text;
import dev.tenon.target.Facts;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** COFF, for one assembly. */
public final class Coff implements ObjectFormat {
    private final Assembly assembly;
    private final Facts facts;
    private final CoffSections sections;
    private final Definitions definitions;
    private final WeakExternals weakExternals;
    private @Nullable FixupKind sectionOffset;

    /** The facts are those of the description's {@code coff} lines. */
    public Coff(Assembly assembly, Facts facts) {
        this.assembly = assembly;
        this.facts = facts;
        sections = new CoffSections(assembly, facts.number("standard-power", 2), facts.number("ti-version", 0) != 0);
        definitions = new Definitions(assembly);
        weakExternals = new WeakExternals(assembly);
        assembly.sections().adoptNamedSymbols();
    }

    @Override
    public List<DirectiveGroup> directives(DirectiveReader reader) {
        return List.of(
                new CoffDirectives(assembly, reader, sections, weakExternals),
                new DefinitionDirectives(assembly, reader, definitions));
    }

    @Override
    public void madeGlobal(Symbol symbol) {
        if (!sections.isPlain()) {
            weakExternals.madeGlobal(symbol);
        }
    }

    /** A common symbol has no room for its alignment, so that becomes an option for the linker. */
    @Override
    public long commonAlignment(String name, DirectiveReader reader) {
        if (sections.isPlain()) {
            return 0;
        }
        long power = reader.cursor().accept(',') ? reader.requiredConstant() : 0;
        if (power < 0) {
            throw new SourceError(Problem.ALIGNMENT, "the alignment is a power of two, and cannot be negative");
        }
        if (power > 0) {
            sections.open(".drectve", Characteristics.USUAL)
                    .subsection(0)
                    .bytes()
                    .add(Text.encode(" -aligncomm:\"" + name + "\"," + power));
        }
        return 0;
    }

    @Override
    public long localCommonAlignment(long implied, DirectiveReader reader) {
        return sections.isPlain() ? implied : reader.optionalConstant(implied);
    }

    @Override
    public Section tableFor(String name, Section code, Assembly unused) {
        return sections.tableFor(name, code);
    }

    @Override
    public void storeOffset(Symbol label, int size, Emitter emitter) {
        if (sections.isPlain()) {
            ObjectFormat.super.storeOffset(label, size, emitter);
            return;
        }
        if (sectionOffset == null) {
            sectionOffset = InPlaceFixup.named("32_SECREL", size, assembly);
        }
        emitter.relocated(sectionOffset, Expression.of(label, 0), size);
    }

    @Override
    public void sourceEnded() {
        definitions.sourceEnded();
    }

    /** An empty section gets a symbol only if a relocation needs one. */
    @Override
    public void layoutEnded() {
        Sections all = assembly.sections();
        for (Section section : all.all()) {
            if (sections.hasSizedSymbol(section)) {
                all.symbolOf(section);
            }
        }
        weakExternals.settle();
    }

    @Override
    public Content write(ObjectFile object) {
        SymbolList symbols = new SymbolList(assembly, object, sections, definitions, weakExternals);
        return Content.of(
                sections.isTi()
                        ? new TiWriter(assembly, facts, sections, symbols).write(object)
                        : new CoffWriter(assembly, facts, sections, symbols).write(object));
    }
}
