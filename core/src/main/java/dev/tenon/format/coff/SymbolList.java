package dev.tenon.format.coff;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.TiMarks;
import dev.tenon.assembly.object.ObjectFile;
import dev.tenon.assembly.object.ObjectSymbol;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.assembly.symbol.SymbolType;
import dev.tenon.source.text.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The symbols of an object, with their storage classes, in the order that GNU as gives them. */
final class SymbolList {
    private static final int FILES = 0;
    private static final int LOCALS_AND_FUNCTIONS = 1;
    private static final int GLOBALS = 2;
    private static final int EXTERNALS = 3;

    private static final int INTEGER_TYPE = 4;

    /** A rank has a symbol's place among those that are listed, and below that room for what comes between two. */
    private static final int RANK_SHIFT = 32;

    private final Assembly assembly;
    private final CoffSections sections;
    private final WeakExternals weakExternals;
    private final List<Entry> entries = new ArrayList<>();
    private final Map<Symbol, Entry> bySymbol = new HashMap<>();
    private int records;

    SymbolList(
            Assembly assembly,
            ObjectFile object,
            CoffSections sections,
            Definitions definitions,
            WeakExternals weakExternals) {
        this.assembly = assembly;
        this.sections = sections;
        this.weakExternals = weakExternals;
        for (int i = 0; i < object.sections().size(); i++) {
            object.sections().get(i).setIndex(i + 1);
        }
        object.symbols().forEach(this::add);
        if (object.symbols().stream().noneMatch(ObjectSymbol::isFile)) {
            entries.add(file(Text.encode("fake"), 0));
        }
        for (int i = 0; i < definitions.all().size(); i++) {
            describe(definitions.all().get(i), i);
        }
        for (ObjectSymbol symbol : object.symbols()) {
            addStandIn(symbol.symbol);
        }
        putSectionsBeforeTheirSymbols(object);
        entries.sort(Comparator.comparingInt((Entry entry) -> entry.group).thenComparingLong(entry -> entry.rank));
        number();
    }

    List<Entry> entries() {
        return entries;
    }

    int records() {
        return records;
    }

    Entry of(Symbol symbol) {
        return requireNonNull(bySymbol.get(symbol));
    }

    /** Null if the symbol that it describes is not in the object. */
    @Nullable
    Entry of(@Nullable Definition definition) {
        Symbol symbol = definition == null ? null : definition.symbol;
        if (symbol == null) {
            return null;
        }
        return bySymbol.get(symbol.has(Symbol.REMOVED) ? assembly.symbols().current(symbol) : symbol);
    }

    /** The last file that the source names comes first. */
    private static Entry file(byte[] name, int place) {
        Entry entry = new Entry(name, 0, Entry.DEBUGGING, StorageClass.FILE);
        entry.group = FILES;
        entry.rank = -place;
        entry.hasAuxiliary = true;
        return entry;
    }

    private void add(ObjectSymbol finished) {
        Symbol symbol = finished.symbol;
        if (finished.isFile()) {
            entries.add(file(finished.name, symbol.index()));
            return;
        }
        Entry entry;
        if (symbol.type() == SymbolType.SECTION) {
            entry = new Entry(
                    Text.encode(symbol.section().name()), 0, symbol.section().index(), StorageClass.STATIC);
            entry.described = symbol.section();
            entry.hasAuxiliary = sections.hasSizedSymbol(symbol.section());
        } else if (symbol.isUndefined() || symbol.isCommon()) {
            entry = new Entry(finished.name, symbol.value(), Entry.UNDEFINED, StorageClass.EXTERNAL);
        } else {
            int section = symbol.isLabel() ? symbol.section().index() : Entry.ABSOLUTE;
            int local = symbol.isLabelIn(assembly.sections().text()) ? StorageClass.LABEL : StorageClass.STATIC;
            entry = new Entry(
                    finished.name, finished.value(), section, finished.isLocal() ? local : StorageClass.EXTERNAL);
        }
        if (sections.isTi() && symbol.hasDetails()) {
            applyTiMarks(entry, symbol.details().machineBits());
        }
        boolean staysInPlace = sections.isTi()
                && !symbol.isCommon()
                && !symbol.has(Symbol.WEAK)
                && (symbol.details().machineBits() & TiMarks.LISTED_LATE) == 0;
        entry.group = finished.isLocal() || staysInPlace ? LOCALS_AND_FUNCTIONS : GLOBALS;
        entry.group = symbol.isUndefined() ? EXTERNALS : entry.group;
        entry.rank = (symbol.index() + 1L) << RANK_SHIFT;
        entries.add(entry);
        bySymbol.put(symbol, entry);
    }

    private static void applyTiMarks(Entry entry, int marks) {
        entry.type = (marks & TiMarks.EQUATE) != 0 ? INTEGER_TYPE : 0;
        if (entry.storageClass == StorageClass.EXTERNAL) {
            return;
        }
        if ((marks & TiMarks.EQUATE) != 0) {
            entry.storageClass = StorageClass.STATIC;
        } else if ((marks & TiMarks.LOAD_ADDRESS) != 0) {
            entry.storageClass = StorageClass.LOAD_ADDRESS;
        } else if ((marks & TiMarks.LABEL) != 0) {
            entry.storageClass = StorageClass.LABEL;
        }
    }

    private void describe(Definition definition, int number) {
        Entry entry = of(definition);
        if (entry == null) {
            return;
        }
        entry.definition = definition;
        entry.type = definition.type;
        entry.hasAuxiliary |= definition.hasAuxiliary;
        if (entry.storageClass != StorageClass.EXTERNAL && definition.storageClass != StorageClass.NONE) {
            entry.storageClass = definition.storageClass;
        }
        if (StorageClass.isForDebugger(entry.storageClass)) {
            entry.section = Entry.DEBUGGING;
        }
        if (definition.isFunction() && entry.section != Entry.UNDEFINED) {
            entry.group = LOCALS_AND_FUNCTIONS;
        }
        if (definition.place >= 0) {
            entry.rank = ((long) definition.place << RANK_SHIFT) + 2L * (number + 1);
        }
    }

    private void addStandIn(Symbol symbol) {
        if (sections.isPlain()) {
            if (symbol.has(Symbol.WEAK)) {
                of(symbol).storageClass = StorageClass.PLAIN_WEAK;
            }
            return;
        }
        if (symbol.isUndefined() && !symbol.has(Symbol.WEAK)) {
            weakExternals.madeGlobal(symbol);
        }
        if (!symbol.has(Symbol.WEAK)) {
            return;
        }
        Entry weak = of(symbol);
        Symbol alias = weakExternals.aliasOf(symbol);
        Entry standIn = alias == null ? null : bySymbol.get(alias);
        if (standIn == null) {
            int section = symbol.isUndefined() ? Entry.ABSOLUTE : weak.section;
            standIn = new Entry(
                    Text.encode(weakExternals.nameOfStandIn(symbol)), weak.value, section, StorageClass.EXTERNAL);
            standIn.group = GLOBALS;
            standIn.rank = ((symbol.index() + 1L) << RANK_SHIFT) + 1;
            entries.add(standIn);
        }
        weak.standIn = standIn;
        weak.hasAuxiliary = true;
        weak.value = 0;
        weak.section = Entry.UNDEFINED;
        weak.storageClass = StorageClass.WEAK_EXTERNAL;
        weak.group = EXTERNALS;
    }

    /** The linker knows a section that is linked once by its second symbol, so the section's own must be the first. */
    private void putSectionsBeforeTheirSymbols(ObjectFile object) {
        Map<Integer, Long> firstRanks = new HashMap<>();
        for (Entry entry : entries) {
            if (entry.section > 0 && object.sections().get(entry.section - 1).linkOnce()) {
                firstRanks.merge(entry.section, entry.rank, Math::min);
            }
        }
        for (Entry entry : entries) {
            Section section = entry.described;
            if (section != null && section.linkOnce()) {
                entry.rank = firstRanks.getOrDefault(entry.section, entry.rank) - 1;
            }
        }
    }

    /** GNU as gives a function an auxiliary record unless an earlier one is still open, as all are in a compiler's output. */
    private void number() {
        boolean isInFunction = false;
        Entry lastFile = null;
        for (Entry entry : entries) {
            Definition definition = entry.definition;
            if (definition != null && definition.isFunction() && entry.section != Entry.UNDEFINED && !isInFunction) {
                entry.hasAuxiliary = true;
                isInFunction = true;
            }
            isInFunction &= entry.storageClass != StorageClass.END_OF_FUNCTION;
            entry.index = records;
            records += entry.records();
            if (entry.group == FILES) {
                if (lastFile != null) {
                    lastFile.value = entry.index;
                }
                lastFile = entry;
            }
        }
    }
}
