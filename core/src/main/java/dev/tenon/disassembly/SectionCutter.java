package dev.tenon.disassembly;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.Decoder;
import dev.tenon.assembly.object.LoadedFile;
import dev.tenon.assembly.object.LoadedSection;
import dev.tenon.assembly.object.LoadedSymbol;
import dev.tenon.assembly.section.SectionFlags;
import dev.tenon.assembly.symbol.SymbolType;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/** Cuts one section into instructions and data. */
final class SectionCutter {
    private static final int SHORTEST_RUN = 8;
    private static final int LONGEST_STRING = 64;

    private final Disassembly whole;
    private final LoadedSection section;
    private final Decoder decoder;
    private final byte[] content;

    /** The places where an item must start, each with the state that starts there, or {@link Decoder#NO_STATE}. */
    private final TreeMap<Long, Integer> cuts = new TreeMap<>();

    private final List<LoadedFile.Relocation> relocations;

    /** The first relocation that is not before the item that is being cut. */
    private int nextRelocation;

    SectionCutter(Disassembly whole, LoadedSection section, List<LoadedSymbol> symbols) {
        this.whole = whole;
        this.section = section;
        decoder = whole.decoder;
        content = section.content();
        relocations = new ArrayList<>(section.relocations());
        relocations.sort(Comparator.comparingLong(LoadedFile.Relocation::offset));
        cuts.put(0L, (section.flags() & SectionFlags.EXECUTE) == 0 ? Decoder.DATA : whole.usualStateOf(section));
        Decoder.Vectors vectors = whole.vectorsOf(section);
        if (vectors != null && (section.flags() & SectionFlags.EXECUTE) != 0) {
            cuts.put(0L, Decoder.DATA);
            cuts.put((long) vectors.size(), decoder.stateOfFunction(vectors.reset()));
        }
        boolean isMarked =
                symbols.stream().anyMatch(symbol -> decoder.stateMarkedBy(symbol.name()) != Decoder.NO_STATE);
        symbols.forEach(symbol -> cutAt(symbol, isMarked));
        cuts.putIfAbsent(section.size(), Decoder.NO_STATE);
    }

    /** Where no symbol marks a state, functions and objects tell what follows them. */
    private void cutAt(LoadedSymbol symbol, boolean isMarked) {
        long offset = whole.offsetOf(symbol);
        int state = decoder.stateMarkedBy(symbol.name());
        if (!isMarked && Disassembly.isFunction(symbol)) {
            state = decoder.stateOfFunction(symbol.value());
        } else if (!isMarked && symbol.type() == SymbolType.OBJECT) {
            state = Decoder.DATA;
        }
        if (state != Decoder.NO_STATE || !cuts.containsKey(offset)) {
            cuts.put(offset, state);
        }
    }

    /** The places that have symbols, from where the section's bytes end to where its space does. */
    Set<Long> cutsInSpace() {
        return cuts.subMap((long) content.length, true, section.size(), true).keySet();
    }

    List<Item> items() {
        List<Item> items = new ArrayList<>();
        int at = 0;
        int state = Decoder.DATA;
        for (Map.Entry<Long, Integer> cut : cuts.tailMap(0L).entrySet()) {
            int end = (int) Math.min(cut.getKey(), content.length);
            while (at < end) {
                Item item = item(at, end - at, state);
                items.add(item);
                at += item.size();
            }
            state = cut.getValue() == Decoder.NO_STATE ? state : cut.getValue();
        }
        return items;
    }

    private Item item(int at, int room, int state) {
        while (nextRelocation < relocations.size()
                && relocations.get(nextRelocation).offset() < at) {
            nextRelocation++;
        }
        int size = state == Decoder.DATA ? 0 : decoder.sizeAt(content, at, section.address() + at, state);
        if (size > 0 && size <= room) {
            return instruction(at, size, state);
        }
        List<LoadedFile.Relocation> here = relocationsBefore(at + 1);
        int next = nextRelocation + here.size();
        long most =
                next < relocations.size() ? Math.min(room, relocations.get(next).offset() - at) : room;
        if (state != Decoder.DATA) {
            most = Math.min(most, size == 0 ? 1 : 2);
        }
        return data(at, (int) most, here);
    }

    private List<LoadedFile.Relocation> relocationsBefore(int end) {
        int last = nextRelocation;
        while (last < relocations.size() && relocations.get(last).offset() < end) {
            last++;
        }
        return last == nextRelocation ? List.of() : relocations.subList(nextRelocation, last);
    }

    private Item instruction(int at, int size, int state) {
        List<LoadedFile.Relocation> own = relocationsBefore(at + size);
        Decoder.Reading reading = whole.asSource
                ? whole.readings.choose(section, at, size, state, whole.rawOnly)
                : decoder.preferred(content, at, section.address() + at, state);
        String text = reading.text();
        Decoder.Aim aim = reading.aim();
        LoadedSymbol symbol = own.size() == 1 ? own.get(0).symbol() : null;
        if (symbol != null
                && aim != null
                && aim.kind() == Decoder.Aim.Kind.LABEL
                && namesSymbol(reading, at + whole.targets.distanceOf(aim), own.get(0), at, size, state)) {
            String named = text.substring(0, Decoder.Aim.startIn(text)) + whole.names.of(symbol);
            return new Item(at, size, state, named, null, List.of());
        }
        return new Item(at, size, state, text, own.isEmpty() ? aim : null, own);
    }

    /** True if an instruction that ends in the distance to a target leads to the very symbol of its relocation. */
    private boolean namesSymbol(
            Decoder.Reading reading, long target, LoadedFile.Relocation relocation, int at, int size, int state) {
        boolean hasAddends = whole.file.target().explicitAddends();
        if (!whole.asSource) {
            boolean isOnlySymbol = hasAddends && relocation.addend() == 0 && relocation.offset() == at;
            return isOnlySymbol || target + relocation.addend() == relocation.offset();
        }
        // The assembler gives a distance from the end of the instruction the addend that it needs.
        boolean isPlain = relocation.addend() == (hasAddends ? relocation.offset() - at - size : 0);
        return isPlain
                && requireNonNull(relocation.symbol()).binding() != 0
                && whole.readings.namesSymbol(reading, section, at, size, state);
    }

    private Item data(int at, int room, List<LoadedFile.Relocation> notes) {
        int zeros = run(at, room, c -> c == 0) >> whole.addressPower << whole.addressPower;
        int letters = run(at, Math.min(room, LONGEST_STRING), c -> c >= ' ' && c <= '~' && c != '"' && c != '\\');
        int size;
        String text;
        if (notes.isEmpty() && zeros >= SHORTEST_RUN) {
            size = zeros;
            text = whole.space(zeros);
        } else if (whole.addressPower > 0 && room >= 2) {
            size = 2;
            text = ".word 0x"
                    + Text.hexDigits(
                            Bytes.get(content, at, size, whole.file.target().bigEndian()), 2 * size);
        } else if (notes.isEmpty() && letters > 4) {
            size = letters;
            text = ".ascii \"" + Text.decode(content, at, at + letters) + '"';
        } else if (room >= 4 && (at % 4 == 0 || !notes.isEmpty())) {
            size = 4;
            long value = Bytes.get(content, at, size, whole.file.target().bigEndian());
            text = (whole.syntax.wordSize() == size ? ".word 0x" : ".long 0x") + Text.hexDigits(value, 2 * size);
        } else {
            size = Math.min(room, 4 - at % 4);
            StringJoiner bytes = new StringJoiner(", ", ".byte ", "");
            for (int i = at; i < at + size; i++) {
                bytes.add("0x" + Text.hexDigits(Byte.toUnsignedInt(content[i]), 2));
            }
            text = bytes.toString();
        }
        return new Item(at, size, Decoder.DATA, text, null, notes);
    }

    private int run(int at, int most, IntPredicate belongs) {
        int count = 0;
        while (count < most && belongs.test(content[at + count])) {
            count++;
        }
        return count;
    }
}
