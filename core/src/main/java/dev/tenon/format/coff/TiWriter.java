package dev.tenon.format.coff;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.TiMarks;
import dev.tenon.assembly.fixup.Relocations;
import dev.tenon.assembly.object.ObjectFile;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.assembly.symbol.SymbolType;
import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Limit;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Text;
import dev.tenon.target.Facts;
import java.util.List;

/** Lays out an object in version 1 of TI's COFF, whose sizes and addresses count words. */
final class TiWriter {
    static final int HEADER_SIZE = 22;
    static final int RELOCATION_SIZE = 12;

    private static final int NO_RELOCATIONS = 1;
    private static final int NO_LINE_NUMBERS = 4;
    private static final int ALIGNMENT_SHIFT = 8;
    private static final int BLOCKED = 0x1000;
    private static final int CONDITIONAL = 0x4000;

    private final Assembly assembly;
    private final Facts facts;
    private final CoffSections sections;
    private final SymbolList symbols;
    private final int addressPower;
    private final Fields out;

    TiWriter(Assembly assembly, Facts facts, CoffSections sections, SymbolList symbols) {
        this.assembly = assembly;
        this.facts = facts;
        this.sections = sections;
        this.symbols = symbols;
        addressPower = assembly.conventions().object().addressPower();
        out = new Fields(assembly.target().bigEndian());
    }

    byte[] write(ObjectFile object) {
        List<Section> all = object.sections();
        long contents = HEADER_SIZE + (long) CoffWriter.SECTION_HEADER_SIZE * all.size();
        long relocations = contents;
        long count = 0;
        for (Section section : all) {
            check(section, all.size());
            relocations += storedSize(section);
            count += section.relocations().size();
        }
        long symbolsAt = relocations + count * RELOCATION_SIZE;
        assembly.limits().check(Limit.OUTPUT_SIZE, symbolsAt);
        out.halves(facts.number("ti-version", 0), all.size());
        out.words(0, symbolsAt, symbols.records());
        int flags = facts.number("flags", 0) | NO_LINE_NUMBERS | (count == 0 ? NO_RELOCATIONS : 0);
        out.halves(0, flags, facts.number("magic", 0));
        for (Section section : all) {
            int own = section.relocations().size();
            out.padded(Text.encode(section.name()), CoffWriter.NAME_SIZE);
            out.words(0, 0, section.size() >> addressPower);
            out.words(storedSize(section) == 0 ? 0 : contents, own == 0 ? 0 : relocations, 0);
            out.halves(own, 0, flagsOf(section), 0);
            contents += storedSize(section);
            relocations += (long) own * RELOCATION_SIZE;
        }
        for (Section section : all) {
            if (section.holdsBytes()) {
                out.bytes.add(section.content(), 0, (int) section.size());
            }
        }
        all.forEach(this::writeRelocations);
        new SymbolWriter(out, symbols, sections, false).write();
        return out.bytes.toArray();
    }

    private void check(Section section, int sectionCount) {
        String name = Text.quote(section.name());
        if (Characteristics.isDebugging(section.name())) {
            throw new FatalError(
                    Problem.UNSUPPORTED, "debugging information, such as " + name + ", is not supported in TI's COFF");
        }
        if (section.size() % (1 << addressPower) != 0) {
            throw new FatalError(Problem.LAYOUT, name + " ends in the middle of a word");
        }
        if (sectionCount > Short.MAX_VALUE
                || section.size() >>> Integer.SIZE != 0
                || section.alignmentPower() - addressPower > PlainFlags.LARGEST_POWER
                || section.relocations().size() > CoffWriter.MANY_RELOCATIONS) {
            throw new FatalError(
                    Problem.LAYOUT, "COFF has no room for the number, size, alignment or relocations of " + name);
        }
    }

    private static long storedSize(Section section) {
        return section.holdsBytes() ? section.size() : 0;
    }

    private int flagsOf(Section section) {
        int kind = section.isCode() ? Characteristics.CODE : Characteristics.INITIALISED;
        return (section.holdsBytes() ? kind : Characteristics.UNINITIALISED)
                | Math.max(0, section.alignmentPower() - addressPower) << ALIGNMENT_SHIFT
                | (section.has(TiMarks.BLOCKED) ? BLOCKED : 0)
                | (section.has(TiMarks.CONDITIONAL) ? CONDITIONAL : 0);
    }

    /** A relocation against its own section names no symbol. */
    private void writeRelocations(Section section) {
        Relocations relocations = section.relocations();
        for (int i = 0; i < relocations.size(); i++) {
            Symbol symbol = relocations.symbol(i);
            boolean isOwn = symbol != null && symbol.type() == SymbolType.SECTION && symbol.section() == section;
            out.words(relocations.address(i) >> addressPower, symbol == null || isOwn ? -1 : symbols.of(symbol).index);
            out.halves(0, relocations.type(i));
        }
    }
}
