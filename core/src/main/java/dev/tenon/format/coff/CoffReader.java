package dev.tenon.format.coff;

import dev.tenon.assembly.object.LoadedFile;
import dev.tenon.assembly.object.LoadedSection;
import dev.tenon.assembly.object.LoadedSymbol;
import dev.tenon.assembly.section.SectionType;
import dev.tenon.assembly.symbol.SymbolType;
import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Text;
import dev.tenon.target.Format;
import dev.tenon.target.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads an object of PE/COFF, small or big, or an executable or library of Windows. */
public final class CoffReader {
    private static final int DOS_MARK = 0x5A4D;
    private static final int PE_MARK = 0x4550;
    private static final int PE_POINTER = 0x3C;
    private static final int WIDE_IMAGE = 0x20B;
    private static final int TI_VERSION = 0xC1;
    private static final int FUNCTION_TYPE = 0x20;

    private final byte[] file;

    /** Where the header is; above 0 in what is linked. */
    private final long header;

    private final boolean isBig;

    /** TI's COFF counts words of two bytes. What is read from it counts bytes. */
    private final boolean isTi;

    private final long sectionCount;
    private final long sectionsAt;
    private final long symbolsAt;
    private final long symbolCount;
    private final boolean bigEndian;
    private final int recordSize;
    private final List<LoadedSection> sections = new ArrayList<>();

    private CoffReader(byte[] file, boolean bigEndian) {
        this.file = file;
        this.bigEndian = bigEndian;
        header = field(0, 2) == DOS_MARK && field(field(PE_POINTER, 4), 4) == PE_MARK ? field(PE_POINTER, 4) + 4 : 0;
        isBig = field(0, 4) == 0xFFFF0000L && field(12, 8) == CoffWriter.BIG_MARK_LOW;
        sectionCount = isBig ? field(44, 4) : field(header + 2, 2);
        symbolsAt = field(isBig ? 48 : header + 8, 4);
        symbolCount = field(isBig ? 52 : header + 12, 4);
        isTi = field(0, 2) == TI_VERSION;
        sectionsAt = isBig ? CoffWriter.BIG_HEADER_SIZE : header + headerSize() + field(header + 16, 2);
        recordSize = isBig ? SymbolWriter.BIG_RECORD_SIZE : SymbolWriter.RECORD_SIZE;
    }

    /** Null if the file is none of those. A small object has no mark, so it counts only if its strings end where it does. */
    public static @Nullable CoffReader of(byte[] file) {
        if (file.length < CoffWriter.HEADER_SIZE + CoffWriter.SECTION_HEADER_SIZE + 4) {
            return null;
        }
        boolean isCutProgram = Bytes.get(file, 0, 2, false) == DOS_MARK
                && Bytes.get(file, PE_POINTER, 4, false) + 4 + CoffWriter.HEADER_SIZE > file.length;
        CoffReader reader = isCutProgram ? null : new CoffReader(file, false);
        if (reader == null || reader.header > 0 || reader.isBig || reader.endsWithStrings()) {
            return reader;
        }
        CoffReader swapped = new CoffReader(file, true);
        return swapped.endsWithStrings() ? swapped : null;
    }

    private int headerSize() {
        return isTi ? TiWriter.HEADER_SIZE : CoffWriter.HEADER_SIZE;
    }

    private long inBytes(long addresses) {
        return isTi ? 2 * addresses : addresses;
    }

    private boolean endsWithStrings() {
        return sectionsAt == headerSize()
                && symbolsAt >= sectionsAt + sectionCount * CoffWriter.SECTION_HEADER_SIZE
                && stringsAt() + 4 <= file.length
                && stringsAt() + field(stringsAt(), 4) == file.length;
    }

    /** The number that says which machine the file is for. */
    public int magic() {
        if (isTi) {
            return (int) field(CoffWriter.HEADER_SIZE, 2);
        }
        return (int) field(isBig ? 6 : header, 2);
    }

    /** In plain COFF, the relocations of a target with explicit addends are the wide ones. */
    public LoadedFile read(Target target, Format format) {
        long optional = header + CoffWriter.HEADER_SIZE;
        long base = 0;
        if (header > 0) {
            base = field(optional, 2) == WIDE_IMAGE ? field(optional + 24, 8) : field(optional + 28, 4);
        }
        for (long i = 0; i < sectionCount; i++) {
            sections.add(section(sectionsAt + i * CoffWriter.SECTION_HEADER_SIZE, base, format));
        }
        List<LoadedSymbol> symbols = new ArrayList<>();
        Map<Long, LoadedSymbol> byIndex = new HashMap<>();
        for (long i = 0; i < symbolCount; i += 1 + field(symbolsAt + (i + 1) * recordSize - 1, 1)) {
            LoadedSymbol symbol = symbol(symbolsAt + i * recordSize);
            if (symbol != null) {
                symbols.add(symbol);
                byIndex.put(i, symbol);
            }
        }
        for (int i = 0; i < sections.size(); i++) {
            long at = sectionsAt + (long) i * CoffWriter.SECTION_HEADER_SIZE;
            if (isTi) {
                addTiRelocations(sections.get(i), at, byIndex);
            } else {
                addRelocations(sections.get(i), at, byIndex, target, format);
            }
        }
        long entry = header > 0 ? base + field(optional + 16, 4) : 0;
        return new LoadedFile(
                target.withFlags(isBig ? 0 : (int) field(header + 18, 2)),
                sections,
                symbols,
                new byte[0],
                entry,
                header > 0,
                new LoadedFile.Dynamic(List.of(), List.of()));
    }

    private LoadedSection section(long at, long base, Format format) {
        String name = text(at, CoffWriter.NAME_SIZE);
        if (name.length() > 1 && name.startsWith("/") && name.chars().skip(1).allMatch(Chars::isDigit)) {
            name = string(Long.parseLong(name.substring(1)));
        }
        int flags = flagsOf(at, format);
        boolean holdsBytes = field(at + 20, 4) != 0 || (flags & Characteristics.UNINITIALISED) == 0;
        long stored = inBytes(field(at + 16, 4));
        long inMemory = header > 0 ? field(at + 8, 4) : stored;
        long size = holdsBytes ? Math.min(stored, inMemory) : inMemory;
        int power = Math.max(0, (flags >>> Characteristics.ALIGNMENT_SHIFT & 0xF) - 1);
        return new LoadedSection(
                new LoadedSection.Header(
                        name,
                        holdsBytes ? SectionType.PROGBITS : SectionType.NOBITS,
                        Characteristics.asSectionFlags(flags),
                        base + field(at + 12, 4),
                        size,
                        inBytes(1L << power),
                        0),
                holdsBytes ? slice(field(at + 20, 4), size) : new byte[0]);
    }

    private int flagsOf(long sectionAt, Format format) {
        int flags = (int) field(sectionAt + 36, 4);
        return format == Format.COFF ? PlainFlags.asCharacteristics(flags) : flags;
    }

    /** Null for one that is only for a debugger. */
    private @Nullable LoadedSymbol symbol(long at) {
        int number = isBig ? (int) field(at + 12, 4) : (short) field(at + 12, 2);
        int storageClass = (int) field(at + recordSize - 2, 1);
        if (!StorageClass.isForLinker(storageClass) || number > sections.size()) {
            return null;
        }
        String name = field(at, 4) == 0 ? string(field(at + 4, 4)) : text(at, CoffWriter.NAME_SIZE);
        LoadedSection section = number > 0 ? sections.get(number - 1) : null;
        long value = field(at + 8, 4);
        int type = field(at + recordSize - 4, 2) == FUNCTION_TYPE ? SymbolType.FUNCTION : SymbolType.NONE;
        if (section != null && storageClass == StorageClass.STATIC && name.startsWith(section.name())) {
            type = SymbolType.SECTION;
        }
        int binding = storageClass == StorageClass.EXTERNAL ? 1 : 0;
        binding = StorageClass.isWeak(storageClass) ? 2 : binding;
        return number == Entry.UNDEFINED
                ? new LoadedSymbol(name, null, 0, value, type, binding, false, value == 0 ? 0 : 1)
                : new LoadedSymbol(name, section, section == null ? value : inBytes(value), 0, type, binding, true, 0);
    }

    private void addRelocations(
            LoadedSection section, long at, Map<Long, LoadedSymbol> symbols, Target target, Format format) {
        long start = field(at + 24, 4);
        boolean isCounted = (flagsOf(at, format) & Characteristics.MANY_RELOCATIONS) != 0;
        long count = isCounted ? field(start, 4) : field(at + 32, 2);
        for (long i = isCounted ? 1 : 0; i < count; i++) {
            boolean isWide = format == Format.COFF && target.explicitAddends();
            long entry = start + i * (isWide ? CoffWriter.WIDE_RELOCATION_SIZE : CoffWriter.RELOCATION_SIZE);
            int type = (int) field(entry + (isWide ? 12 : 8), 2);
            int addend = isWide ? (int) field(entry + 8, 4) : 0;
            section.add(new LoadedFile.Relocation(field(entry, 4), type, symbols.get(field(entry + 4, 4)), addend));
        }
    }

    /** One that names no symbol is against its own section. */
    private void addTiRelocations(LoadedSection section, long at, Map<Long, LoadedSymbol> symbols) {
        LoadedSymbol own = symbols.values().stream()
                .filter(symbol -> symbol.type() == SymbolType.SECTION && symbol.section() == section)
                .findFirst()
                .orElse(null);
        for (long i = 0; i < field(at + 32, 2); i++) {
            long entry = field(at + 24, 4) + i * TiWriter.RELOCATION_SIZE;
            LoadedSymbol symbol = symbols.getOrDefault(field(entry + 4, 4), own);
            section.add(new LoadedFile.Relocation(inBytes(field(entry, 4)), (int) field(entry + 10, 2), symbol, 0));
        }
    }

    private long stringsAt() {
        return symbolsAt + symbolCount * recordSize;
    }

    private String string(long offset) {
        return text(stringsAt() + offset, Integer.MAX_VALUE);
    }

    private String text(long at, int longest) {
        int length = 0;
        while (length < longest && field(at + length, 1) != 0) {
            length++;
        }
        return Text.decode(slice(at, length));
    }

    private byte[] slice(long at, long size) {
        requireInside(at, size);
        return Arrays.copyOfRange(file, (int) at, (int) (at + size));
    }

    private long field(long at, int size) {
        requireInside(at, size);
        return Bytes.get(file, (int) at, size, bigEndian);
    }

    private void requireInside(long at, long size) {
        if (at + size > file.length) {
            throw new FatalError(Problem.FILE, "this COFF file is damaged: a part of it lies beyond its end");
        }
    }
}
