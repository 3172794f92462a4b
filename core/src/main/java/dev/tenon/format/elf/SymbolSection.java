package dev.tenon.format.elf;

import dev.tenon.assembly.object.ObjectFile;
import dev.tenon.assembly.object.ObjectSymbol;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.assembly.symbol.SymbolType;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Memory;
import dev.tenon.target.Target;
import java.util.ArrayList;
import java.util.List;

/** Builds {@code .symtab} and {@code .strtab}: local symbols first, and each kind in the assembly's order. */
final class SymbolSection {
    static final int FIRST_RESERVED_INDEX = 0xFF00;
    static final int INDEX_ELSEWHERE = 0xFFFF;

    static final int INDEX_ABSOLUTE = 0xFFF1;
    static final int INDEX_COMMON = 0xFFF2;
    private static final int LOOK_AHEAD = 8;
    private static final int BINDING_GLOBAL = 1;
    private static final int BINDING_WEAK = 2;
    private static final int BINDING_UNIQUE = 10;
    static final int BINDING_SHIFT = 4;
    private static final int ENTRY_SIZE_32 = 16;
    private static final int ENTRY_SIZE_64 = 24;
    private static final long LARGEST_IMPLIED_ALIGNMENT = 16;

    final ElfBytes entries;
    final ElfBytes sectionIndexes;
    final Bytes names;
    final int firstGlobal;
    private final ElfOptions options;
    private final boolean needsIndexes;

    /** Sections must have their indexes; symbols get theirs. */
    SymbolSection(ObjectFile object, ElfOptions options, boolean needsIndexes) {
        this.options = options;
        this.needsIndexes = needsIndexes;
        List<ObjectSymbol> ordered = new ArrayList<>(object.symbols().size());
        addAll(object, ordered, true);
        firstGlobal = ordered.size() + 1;
        addAll(object, ordered, false);
        StringTable strings = new StringTable();
        int[] handles = new int[ordered.size()];
        for (int i = 0; i < handles.length; i++) {
            handles[i] = strings.add(ordered.get(i).name);
        }
        names = strings.finish();
        entries = new ElfBytes(object.target(), (handles.length + 1) * entrySize(object.target()));
        entries.bytes.addRepeated(0, entrySize(object.target()));
        sectionIndexes = new ElfBytes(object.target(), 4);
        sectionIndexes.word(0);
        for (int i = 0; i < handles.length; i++) {
            Memory.prefetch(ordered.get(Math.min(i + 2 * LOOK_AHEAD, handles.length - 1)).symbol);
            Symbol near = ordered.get(Math.min(i + LOOK_AHEAD, handles.length - 1)).symbol;
            Memory.prefetch(near.isLabel() ? near.fragment() : null);
            ordered.get(i).symbol.setIndex(i + 1);
            write(ordered.get(i), strings.offsetOf(handles[i]));
        }
    }

    static int entrySize(Target target) {
        return target.addressSize() == 8 ? ENTRY_SIZE_64 : ENTRY_SIZE_32;
    }

    /** The first file symbol leads the table, wherever the source names it. */
    private static void addAll(ObjectFile object, List<ObjectSymbol> ordered, boolean local) {
        boolean fileSeen = false;
        List<ObjectSymbol> all = object.symbols();
        for (int i = 0; i < all.size(); i++) {
            ObjectSymbol entry = all.get(i);
            if (entry.isLocal() == local) {
                boolean firstFile = !fileSeen && entry.isFile();
                fileSeen |= firstFile;
                ordered.add(firstFile ? 0 : ordered.size(), entry);
            }
        }
    }

    private void write(ObjectSymbol entry, int name) {
        Symbol symbol = entry.symbol;
        long value = symbol.isCommon() && entry.value() == 0 ? impliedAlignment(entry.size) : entry.value();
        boolean elsewhere = symbol.isLabel() && symbol.section().index() >= FIRST_RESERVED_INDEX;
        entries.symbol(
                name,
                value,
                entry.size,
                (binding(entry) << BINDING_SHIFT) | type(symbol),
                symbol.hasDetails()
                        ? symbol.details().visibility() | symbol.details().machineBits()
                        : 0,
                elsewhere ? INDEX_ELSEWHERE : sectionIndex(symbol));
        if (needsIndexes) {
            sectionIndexes.word(elsewhere ? symbol.section().index() : 0);
        }
    }

    private int type(Symbol symbol) {
        if (symbol.isCommon() && symbol.type() != SymbolType.THREAD_LOCAL) {
            return options.commonSymbolsHaveCommonType ? SymbolType.COMMON : SymbolType.OBJECT;
        }
        return symbol.type();
    }

    private static int binding(ObjectSymbol entry) {
        if (entry.isLocal()) {
            return 0;
        }
        if (entry.symbol.has(Symbol.UNIQUE) && !entry.symbol.isUndefined()) {
            return BINDING_UNIQUE;
        }
        return entry.symbol.has(Symbol.WEAK) ? BINDING_WEAK : BINDING_GLOBAL;
    }

    private static int sectionIndex(Symbol symbol) {
        if (symbol.isLabel()) {
            return symbol.section().index();
        }
        if (symbol.isCommon()) {
            return symbol.details().commonIndex() != 0 ? symbol.details().commonIndex() : INDEX_COMMON;
        }
        if (symbol.isAbsolute() && symbol.hasDetails() && symbol.details().numberIndex() != 0) {
            return symbol.details().numberIndex();
        }
        return symbol.isAbsolute() ? INDEX_ABSOLUTE : 0;
    }

    private static long impliedAlignment(long size) {
        long alignment = 1;
        while (alignment < size && alignment < LARGEST_IMPLIED_ALIGNMENT) {
            alignment *= 2;
        }
        return alignment;
    }
}
