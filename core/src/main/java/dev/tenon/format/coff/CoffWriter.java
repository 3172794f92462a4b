package dev.tenon.format.coff;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.fixup.Relocations;
import dev.tenon.assembly.object.ObjectFile;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Limit;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Text;
import dev.tenon.target.Facts;
import java.util.List;

/** Lays an object out: headers, contents, relocations, line numbers, symbols and strings. */
final class CoffWriter {
    static final int HEADER_SIZE = 20;
    static final int BIG_HEADER_SIZE = 56;
    static final int SECTION_HEADER_SIZE = 40;
    static final int RELOCATION_SIZE = 10;

    /** That of a relocation with an addend, and with a mark that fills it up. */
    static final int WIDE_RELOCATION_SIZE = 16;

    static final int NAME_SIZE = 8;

    /** From this many on, the first relocation holds their count. */
    static final int MANY_RELOCATIONS = 0xFFFF;

    private static final int MOST_SECTIONS = Short.MAX_VALUE;
    private static final int LARGEST_POWER = 13;
    private static final int LARGEST_NAME_OFFSET = 9_999_999;
    private static final int NO_RELOCATIONS = 1;
    private static final int NO_LINE_NUMBERS = 4;

    /** The halves of the class identifier that marks a big object. */
    static final long BIG_MARK_LOW = 0x4BA9BAEED1BAA1C7L;

    private static final long BIG_MARK_HIGH = 0xB8DCA46AF6FA20AFL;

    private final Assembly assembly;
    private final Facts facts;
    private final CoffSections sections;
    private final SymbolList symbols;
    private final boolean isBig;
    private final int relocationMark;
    private final int relocationSize;
    private final Fields out;
    private final SymbolWriter symbolWriter;

    CoffWriter(Assembly assembly, Facts facts, CoffSections sections, SymbolList symbols) {
        this.assembly = assembly;
        this.facts = facts;
        this.sections = sections;
        this.symbols = symbols;
        isBig = facts.is("big");
        relocationMark = facts.number("relocation-mark", 0);
        relocationSize = relocationMark == 0 ? RELOCATION_SIZE : WIDE_RELOCATION_SIZE;
        out = new Fields(assembly.target().bigEndian());
        symbolWriter = new SymbolWriter(out, symbols, sections, isBig);
    }

    byte[] write(ObjectFile object) {
        List<Section> all = object.sections();
        if (!isBig && all.size() > MOST_SECTIONS) {
            throw new FatalError(
                    Problem.LAYOUT,
                    "there are " + all.size() + " sections, and COFF has room for " + MOST_SECTIONS
                            + "\n-mbig-obj allows more; give it to GCC as -Wa,-mbig-obj");
        }
        long contents = (isBig ? BIG_HEADER_SIZE : HEADER_SIZE) + (long) SECTION_HEADER_SIZE * all.size();
        long relocations = contents;
        long relocationCount = 0;
        for (Section section : all) {
            relocations += storedSize(section);
            relocationCount += relocationRecords(section);
        }
        int gap = (int) -relocations & (sections.isPlain() ? (1 << facts.number("standard-power", 0)) - 1 : 3);
        relocations += gap;
        long lines = relocations + relocationCount * relocationSize;
        assembly.limits().check(Limit.OUTPUT_SIZE, lines);
        byte[] lineNumbers = symbolWriter.lineNumbers(lines);
        int flags = (relocationCount == 0 ? NO_RELOCATIONS : 0) | (lineNumbers.length == 0 ? NO_LINE_NUMBERS : 0);
        writeHeader(all.size(), lines + lineNumbers.length, flags);
        for (Section section : all) {
            writeHeader(section, contents, relocations);
            contents += storedSize(section);
            relocations += (long) relocationRecords(section) * relocationSize;
        }
        all.forEach(this::writeContent);
        out.bytes.addRepeated(0, gap);
        all.forEach(this::writeRelocations);
        out.bytes.add(lineNumbers);
        symbolWriter.write();
        return out.bytes.toArray();
    }

    private long storedSize(Section section) {
        return section.holdsBytes() ? sections.paddedSize(section) : 0;
    }

    private static int relocationRecords(Section section) {
        int count = section.relocations().size();
        return count >= MANY_RELOCATIONS ? count + 1 : count;
    }

    private void writeHeader(int sectionCount, long symbolsAt, int flags) {
        if (isBig) {
            out.halves(0, 0xFFFF, 2, facts.number("magic", 0));
            out.words(0);
            out.bytes.addInteger(BIG_MARK_LOW, 8, false);
            out.bytes.addInteger(BIG_MARK_HIGH, 8, false);
            out.words(0, 0, 0, 0, sectionCount, symbolsAt, symbols.records());
        } else {
            out.halves(facts.number("magic", 0), sectionCount);
            out.words(0, symbolsAt, symbols.records());
            out.halves(
                    0,
                    flags
                            | facts.number("flags", 0)
                            | (sections.isPlain() ? assembly.machine().objectFlags() : 0));
        }
    }

    private void writeHeader(Section section, long contentAt, long relocationsAt) {
        long size = sections.paddedSize(section);
        int largestPower = sections.isPlain() ? PlainFlags.LARGEST_POWER : LARGEST_POWER;
        if (section.alignmentPower() > largestPower || size >>> 32 != 0) {
            throw new FatalError(
                    Problem.LAYOUT,
                    "COFF has no room for the size or the alignment of " + Text.quote(section.name())
                            + "\na section is smaller than 4 GiB, and aligned to at most " + (1 << largestPower)
                            + " bytes");
        }
        byte[] name = Text.encode(section.name());
        if (name.length > NAME_SIZE && !sections.isPlain()) {
            int offset = symbolWriter.addString(name);
            if (offset > LARGEST_NAME_OFFSET) {
                throw new FatalError(
                        Problem.LAYOUT, "the names of the sections take more than the 10 MB that COFF allows");
            }
            name = Text.encode("/" + offset);
        }
        int count = section.relocations().size();
        if (count >= MANY_RELOCATIONS && sections.isPlain()) {
            throw new FatalError(
                    Problem.LAYOUT, Text.quote(section.name()) + " has more relocations than COFF can count");
        }
        int flags = sections.characteristicsOf(section);
        out.padded(name, NAME_SIZE);
        out.words(0, 0, size, storedSize(section) == 0 ? 0 : contentAt, count == 0 ? 0 : relocationsAt);
        out.words(symbolWriter.linesAt(section));
        out.halves(Math.min(count, MANY_RELOCATIONS), symbolWriter.lineCount(section));
        out.words((facts.is("no-alignment-flags") ? PlainFlags.withoutAlignment(flags) : flags)
                | (count >= MANY_RELOCATIONS ? Characteristics.MANY_RELOCATIONS : 0));
    }

    private void writeContent(Section section) {
        if (section.holdsBytes()) {
            Bytes bytes = out.bytes;
            bytes.add(section.content(), 0, (int) section.size());
            bytes.addRepeated(
                    section.isCode() ? facts.number("code-fill", 0) : 0, (int) (storedSize(section) - section.size()));
        }
    }

    private void writeRelocations(Section section) {
        Relocations relocations = section.relocations();
        if (relocations.size() >= MANY_RELOCATIONS) {
            writeRelocation(relocations.size() + 1L, 0, 0, 0);
        }
        for (int i = 0; i < relocations.size(); i++) {
            Symbol symbol = relocations.symbol(i);
            int index = symbol == null ? -1 : symbols.of(symbol).index;
            writeRelocation(relocations.address(i), index, relocations.type(i), relocations.addend(i));
        }
    }

    private void writeRelocation(long address, int symbol, int type, long addend) {
        out.word(address);
        out.word(symbol);
        if (relocationMark == 0) {
            out.half(type);
        } else {
            out.word(addend);
            out.halves(type, relocationMark);
        }
    }
}
