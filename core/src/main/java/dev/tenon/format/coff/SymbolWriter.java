package dev.tenon.format.coff;

import dev.tenon.assembly.section.Section;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes the symbols with their auxiliary records, the line numbers of functions, and the strings. */
final class SymbolWriter {
    static final int RECORD_SIZE = 18;
    static final int BIG_RECORD_SIZE = 20;

    private static final int LINE_SIZE = 6;
    private static final int OLD_FILE_NAME_SIZE = 14;

    /** A weak symbol does not make the linker look in libraries. */
    private static final int NO_LIBRARY = 1;

    private record Lines(long at, int count) {}

    private final Fields out;
    private final SymbolList symbols;
    private final CoffSections sections;
    private final boolean isBig;
    private final Bytes strings = new Bytes();
    private final Map<Integer, Lines> linesOfSections = new HashMap<>();
    private final Map<Entry, Long> linesOfFunctions = new HashMap<>();

    SymbolWriter(Fields out, SymbolList symbols, CoffSections sections, boolean isBig) {
        this.out = out;
        this.symbols = symbols;
        this.sections = sections;
        this.isBig = isBig;
    }

    /** Returns the string's offset, which counts the size that starts the table. */
    int addString(byte[] text) {
        int offset = strings.size() + 4;
        strings.add(text);
        strings.add(0);
        return offset;
    }

    /** The line numbers of all sections, which will be at an offset in the file. */
    byte[] lineNumbers(long offset) {
        Map<Integer, List<Entry>> functions = new TreeMap<>();
        for (Entry entry : symbols.entries()) {
            if (entry.definition != null && !entry.definition.lines.isEmpty()) {
                functions
                        .computeIfAbsent(entry.section, unused -> new ArrayList<>())
                        .add(entry);
            }
        }
        Fields lines = new Fields(out.bigEndian);
        functions.forEach((section, own) -> {
            int start = lines.bytes.size();
            own.forEach(function -> addLines(function, offset, lines));
            linesOfSections.put(section, new Lines(offset + start, (lines.bytes.size() - start) / LINE_SIZE));
        });
        return lines.bytes.toArray();
    }

    private void addLines(Entry function, long offset, Fields lines) {
        linesOfFunctions.put(function, offset + lines.bytes.size());
        lines.word(function.index);
        lines.half(0);
        for (Definition.Line line :
                function.definition == null ? List.<Definition.Line>of() : function.definition.lines) {
            lines.word(line.place().value());
            lines.half(line.number());
        }
    }

    long linesAt(Section section) {
        return linesOfSections.getOrDefault(section.index(), new Lines(0, 0)).at;
    }

    int lineCount(Section section) {
        return linesOfSections.getOrDefault(section.index(), new Lines(0, 0)).count;
    }

    void write() {
        for (Entry entry : symbols.entries()) {
            if (entry.records() > 0) {
                write(entry);
            }
        }
        out.word(strings.size() + 4L);
        out.bytes.add(strings);
    }

    private void write(Entry entry) {
        boolean isFile = entry.storageClass == StorageClass.FILE && entry.definition == null;
        byte[] name = isFile ? Text.encode(".file") : entry.name;
        if (name.length > CoffWriter.NAME_SIZE) {
            out.words(0, addString(name));
        } else {
            out.padded(name, CoffWriter.NAME_SIZE);
        }
        out.word(entry.value);
        out.bytes.addInteger(entry.section, isBig ? 4 : 2, out.bigEndian);
        out.half(entry.type);
        out.bytes.add(entry.storageClass);
        out.bytes.add(entry.records() - 1);
        if (isFile) {
            writeFileName(entry.name);
        } else if (entry.hasAuxiliary) {
            int end = out.bytes.size() + RECORD_SIZE;
            writeAuxiliary(entry);
            out.bytes.addRepeated(0, end - out.bytes.size());
            if (isBig) {
                // GNU as leaves the symbol's last two bytes in the padding.
                out.bytes.add(entry.storageClass);
                out.bytes.add(1);
            }
        }
    }

    /** As in GNU as, a name that would just fit is cut to the length that older systems have. */
    private void writeFileName(byte[] name) {
        int size = isBig ? BIG_RECORD_SIZE : RECORD_SIZE;
        int end = out.bytes.size() + size;
        if (name.length <= size || sections.isPlain()) {
            out.padded(name, isBig ? size : OLD_FILE_NAME_SIZE);
        } else {
            out.bytes.addRepeated(0, isBig ? 8 : 4);
            out.word(addString(name));
        }
        out.bytes.addRepeated(0, end - out.bytes.size());
    }

    private void writeAuxiliary(Entry entry) {
        Section section = entry.described;
        if (section != null) {
            out.word(sections.sizeInAddresses(section));
            // GNU as counts before it adds those of .reloc.
            int relocations =
                    section.relocations().size() - section.relocations().namedCount();
            out.halves(relocations, lineCount(section), 0, 0, 0, sections.selectionOf(section));
        } else if (entry.standIn != null) {
            out.words(entry.standIn.index, NO_LIBRARY);
        } else if (isBig) {
            out.words(0, NO_LIBRARY);
        } else if (entry.definition != null) {
            writeDefinition(entry, entry.definition);
        }
    }

    private void writeDefinition(Entry entry, Definition definition) {
        Entry tag = symbols.of(definition.tag);
        Entry end = symbols.of(definition.end);
        out.word(tag == null ? 0 : tag.index);
        if (definition.isFunction()) {
            out.word(end == null ? definition.size : end.value - entry.value);
        } else {
            out.halves(definition.line, definition.size);
        }
        if (!definition.dimensions.isEmpty()) {
            definition.dimensions.forEach(out::half);
            return;
        }
        out.word(linesOfFunctions.getOrDefault(entry, 0L));
        if (end != null) {
            out.word(end.index + (entry.storageClass == StorageClass.FUNCTION ? 0 : end.records()));
        }
    }
}
