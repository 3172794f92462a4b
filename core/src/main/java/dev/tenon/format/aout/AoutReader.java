package dev.tenon.format.aout;

import dev.tenon.assembly.object.LoadedFile;
import dev.tenon.assembly.object.LoadedSection;
import dev.tenon.assembly.object.LoadedSymbol;
import dev.tenon.assembly.section.SectionFlags;
import dev.tenon.assembly.section.SectionType;
import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Text;
import dev.tenon.target.Facts;
import dev.tenon.target.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads an a.out file. Its bytes are those of a program at address 0, so it is given as a linked one. */
public final class AoutReader {
    private static final int TEXT_SIZE = 1;
    private static final int DATA_SIZE = 2;
    private static final int BSS_SIZE = 3;
    private static final int SYMBOLS_SIZE = 4;
    private static final int ENTRY = 5;
    private static final int STRIPPED = 7;

    private final byte[] file;
    private final Flavour flavour;

    private AoutReader(byte[] file, Flavour flavour) {
        this.file = file;
        this.flavour = flavour;
    }

    /** Null unless the file starts as an a.out file does, and is as long as its header says. */
    public static @Nullable AoutReader of(byte[] file) {
        for (Flavour flavour : Flavour.values()) {
            AoutReader reader = new AoutReader(file, flavour);
            if (file.length >= reader.textAt() && reader.magic() == Flavour.MAGIC && reader.endsWithStrings()) {
                return reader;
            }
        }
        return null;
    }

    private long magic() {
        return flavour == Flavour.SHORT ? field(0) : Bytes.get(file, 2, 2, true);
    }

    private boolean endsWithStrings() {
        long left = file.length - stringsAt();
        if (left < 4) {
            return left == 0;
        }
        int size = (int) Bytes.get(file, (int) stringsAt(), 4, false);
        return left == (flavour == Flavour.SHORT ? Integer.rotateLeft(size, Short.SIZE) : size);
    }

    /** True if a description's {@code aout} line is that of the file's machine. */
    public boolean isFor(Facts aout) {
        return flavour == Flavour.of(aout)
                && (flavour == Flavour.SHORT || Bytes.get(file, 0, 2, true) == aout.number("machine", -1));
    }

    public LoadedFile read(Target target) {
        long data = field(TEXT_SIZE);
        long bss = data + field(DATA_SIZE);
        List<LoadedSection> sections = List.of(
                section(".text", SectionFlags.EXECUTE, 0, data),
                section(".data", SectionFlags.WRITE, data, bss),
                section(".bss", SectionFlags.WRITE, bss, bss + field(BSS_SIZE)));
        List<LoadedSymbol> symbols = new ArrayList<>();
        for (long at = symbolsAt(); at + flavour.symbolSize <= stringsAt(); at += flavour.symbolSize) {
            addSymbol((int) at, sections, symbols);
        }
        return new LoadedFile(
                target,
                sections,
                symbols,
                new byte[0],
                field(ENTRY),
                true,
                new LoadedFile.Dynamic(List.of(), List.of()));
    }

    private LoadedSection section(String name, long flags, long start, long end) {
        boolean holdsBytes = !name.equals(".bss");
        int type = holdsBytes ? SectionType.PROGBITS : SectionType.NOBITS;
        return new LoadedSection(
                new LoadedSection.Header(name, type, flags | SectionFlags.ALLOC, start, end - start, 1, 0),
                holdsBytes ? Arrays.copyOfRange(file, (int) (textAt() + start), (int) (textAt() + end)) : new byte[0]);
    }

    /** Only labels are of use in a program that counts as linked. */
    private void addSymbol(int at, List<LoadedSection> sections, List<LoadedSymbol> symbols) {
        int size = flavour.fieldSize;
        int type = file[at + 4] & 0xFF;
        int index = (type & ~flavour.external) / flavour.segmentStep - Flavour.TEXT;
        if (index >= 0 && index < sections.size()) {
            LoadedSection section = sections.get(index);
            String name = nameAt(stringsAt() + Bytes.get(file, at + 4 - size, size, false));
            long offset = Bytes.get(file, at + flavour.symbolSize - size, size, false) - section.address();
            symbols.add(new LoadedSymbol(name, section, offset, 0, 0, (type & flavour.external) == 0 ? 0 : 1, true, 0));
        }
    }

    private String nameAt(long start) {
        for (long end = start; end < file.length; end++) {
            if (file[(int) end] == 0) {
                return Text.decode(file, (int) start, (int) end);
            }
        }
        throw new FatalError(Problem.FILE, "this a.out file is damaged: a symbol's name lies outside it");
    }

    private long textAt() {
        return (long) Flavour.HEADER_FIELDS * flavour.fieldSize;
    }

    private long symbolsAt() {
        long contents = field(TEXT_SIZE) + field(DATA_SIZE);
        if (flavour == Flavour.LONG) {
            return textAt() + contents + field(ENTRY + 1) + field(ENTRY + 2);
        }
        return textAt() + (field(STRIPPED) == 0 ? 2 * contents : contents);
    }

    private long stringsAt() {
        return symbolsAt() + field(SYMBOLS_SIZE);
    }

    private long field(int index) {
        return Bytes.get(file, index * flavour.fieldSize, flavour.fieldSize, false);
    }
}
