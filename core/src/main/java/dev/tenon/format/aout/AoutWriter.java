package dev.tenon.format.aout;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.fixup.Relocations;
import dev.tenon.assembly.object.ObjectFile;
import dev.tenon.assembly.object.ObjectSymbol;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.assembly.symbol.SymbolType;
import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.NameTable;
import dev.tenon.source.text.Text;
import dev.tenon.target.Facts;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes an object as an a.out file. A relocation's number is its bits in the file, but for those that name its target. */
final class AoutWriter {
    private static final int STRINGS_START = 4;
    private static final int WEAK_UNDEFINED = 0x0D;
    private static final int SHORT_EXTERNAL = 010;
    private static final int SHORT_INDEX_SHIFT = 4;
    private static final int LONG_EXTERNAL = 0x08;

    private final Aout format;
    private final Facts facts;
    private final Flavour flavour;
    private final Map<Symbol, Stab> stabs;
    private final List<Section> segments;
    private final Bytes symbols = new Bytes();
    private final Bytes strings = new Bytes();
    private final NameTable<Integer> offsets = new NameTable<>();

    AoutWriter(Assembly assembly, Aout format, Facts facts, Map<Symbol, Stab> stabs) {
        this.format = format;
        this.facts = facts;
        this.stabs = stabs;
        flavour = Flavour.of(facts);
        segments = List.of(
                assembly.sections().text(),
                assembly.sections().data(),
                assembly.sections().bss());
    }

    byte[] write(ObjectFile object) {
        for (Section section : object.sections()) {
            if (!segments.contains(section) && section.size() > 0) {
                throw unwritable("has only text, data and bss, and so no room for " + Text.quote(section.name()));
            }
        }
        for (ObjectSymbol entry : object.symbols()) {
            if (!entry.isFile() && entry.symbol.type() != SymbolType.SECTION) {
                addSymbol(entry);
            }
        }
        Bytes ofText = relocationsOf(segments.get(0));
        Bytes ofData = relocationsOf(segments.get(1));
        Bytes out = header(ofText, ofData);
        for (Section section : segments.subList(0, 2)) {
            out.add(section.content(), 0, (int) section.size());
            out.addRepeated(0, (int) (format.sizeOf(section) - section.size()));
        }
        out.add(ofText);
        out.add(ofData);
        out.add(symbols);
        addStrings(out);
        return out.toArray();
    }

    private Bytes header(Bytes ofText, Bytes ofData) {
        Bytes out = new Bytes();
        if (flavour == Flavour.SHORT) {
            addField(out, Flavour.MAGIC);
        } else {
            out.addInteger((long) facts.number("machine", 0) << Short.SIZE | Flavour.MAGIC, 4, true);
        }
        segments.forEach(section -> addField(out, format.sizeOf(section)));
        addField(out, symbols.size());
        addField(out, 0);
        int stripped = hasRelocations() ? 0 : 1;
        addField(out, flavour == Flavour.SHORT ? 0 : ofText.size());
        addField(out, flavour == Flavour.SHORT ? stripped : ofData.size());
        return out;
    }

    private void addField(Bytes out, long value) {
        if (value >>> (flavour.fieldSize * Byte.SIZE) != 0) {
            throw unwritable("has no room for a section or a table of " + value + " bytes");
        }
        out.addInteger(value, flavour.fieldSize, false);
    }

    private void addSymbol(ObjectSymbol entry) {
        Symbol symbol = entry.symbol;
        Stab stab = stabs.getOrDefault(symbol, Stab.NONE);
        int type = stab.type() == Stab.PLAIN ? typeOf(entry) : stab.type();
        long value = symbol.isCommon() ? entry.size : entry.value();
        symbol.setIndex(symbols.size() / flavour.symbolSize);
        if (flavour == Flavour.SHORT) {
            symbols.addInteger(stab.description(), 2, false);
            addField(symbols, offsetOf(entry.name));
            symbols.add(type);
            symbols.add(0);
        } else {
            addField(symbols, offsetOf(entry.name));
            symbols.add(type);
            symbols.add(stab.other());
            symbols.addInteger(stab.description(), 2, false);
        }
        symbols.addInteger(value + (symbol.isLabel() ? format.startOf(symbol.section()) : 0), flavour.fieldSize, false);
    }

    private int typeOf(ObjectSymbol entry) {
        Symbol symbol = entry.symbol;
        int segment = segmentOf(symbol);
        if (symbol.has(Symbol.WEAK) && flavour == Flavour.LONG) {
            return WEAK_UNDEFINED + segment;
        }
        boolean isGlobal = symbol.has(Symbol.GLOBAL) || segment == Flavour.UNDEFINED;
        return segment * flavour.segmentStep | (isGlobal ? flavour.external : 0);
    }

    private int segmentOf(@Nullable Symbol symbol) {
        if (symbol == null || symbol.isAbsolute()) {
            return Flavour.ABSOLUTE;
        }
        return symbol.isLabel() ? Flavour.TEXT + segments.indexOf(symbol.section()) : Flavour.UNDEFINED;
    }

    private int offsetOf(byte[] name) {
        int number = offsets.intern(name, 0, name.length);
        Integer offset = name.length == 0 ? Integer.valueOf(0) : offsets.valueAt(number);
        if (offset == null) {
            offset = STRINGS_START + strings.size();
            offsets.setValueAt(number, offset);
            strings.add(name);
            strings.add(0);
        }
        return offset;
    }

    /** Without symbols there is no table of names either. */
    private void addStrings(Bytes out) {
        int size = STRINGS_START + strings.size();
        if (symbols.size() > 0) {
            out.addInteger(flavour == Flavour.SHORT ? Integer.rotateLeft(size, Short.SIZE) : size, 4, false);
            out.add(strings);
        }
    }

    private boolean hasRelocations() {
        return segments.stream().anyMatch(section -> section.relocations().size() > 0);
    }

    private Bytes relocationsOf(Section section) {
        Bytes out = new Bytes();
        out.addRepeated(0, flavour == Flavour.SHORT && hasRelocations() ? (int) format.sizeOf(section) : 0);
        Relocations relocations = section.relocations();
        for (int i = 0; i < relocations.size(); i++) {
            Symbol symbol = relocations.symbol(i);
            int index = symbol == null || symbol.type() == SymbolType.SECTION ? -1 : symbol.index();
            if (flavour == Flavour.SHORT) {
                int target = index < 0 ? 2 * (segmentOf(symbol) - 1) : index << SHORT_INDEX_SHIFT | SHORT_EXTERNAL;
                putWord(out, relocations.address(i), target | relocations.type(i));
            } else {
                out.addInteger(relocations.address(i), 4, false);
                out.addInteger(index < 0 ? 2L * segmentOf(symbol) : index, 3, false);
                out.add(relocations.type(i) | (index < 0 ? 0 : LONG_EXTERNAL));
            }
        }
        return out;
    }

    private static void putWord(Bytes out, long address, int word) {
        if (address % 2 != 0) {
            throw unwritable(
                    "cannot relocate a word at the odd address " + Text.hex(address) + "\nput .even before it");
        }
        if (word >>> Short.SIZE != 0) {
            throw unwritable("can refer to no more than the first 4,096 symbols");
        }
        Bytes.put(out.array(), (int) address, word, 2, false);
    }

    private static FatalError unwritable(String reason) {
        return new FatalError(Problem.UNSUPPORTED, "this machine's a.out " + reason);
    }
}
