package dev.tenon.disassembly;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.Decoder;
import dev.tenon.assembly.object.LoadedFile;
import dev.tenon.assembly.object.LoadedSection;
import dev.tenon.assembly.object.LoadedSymbol;
import dev.tenon.source.text.Text;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes one section's instructions and data, with their labels. */
final class SectionText {
    private static final int COLUMNS_PER_BYTE = 3;
    private static final int ADDRESS_DIGITS = 8;
    private static final int MOST_DATA_SHOWN = 4;
    private static final int MOST_BYTES_IN_COLUMN = 8;

    private final Disassembly whole;
    private final LoadedSection section;
    private final StringBuilder out;
    private final SectionCutter cutter;
    private final int bytesWidth;

    /** The start of a line of the listing. */
    private final char[] columns = new char[128];

    private final Map<Long, List<LoadedSymbol>> symbols = new HashMap<>();

    /** The offsets that have symbols, that start items, and that instructions lead to. */
    private final BitSet named = new BitSet();

    private final BitSet starts = new BitSet();
    private final BitSet targets = new BitSet();

    SectionText(Disassembly whole, LoadedSection section, List<LoadedSymbol> all, StringBuilder out) {
        this.whole = whole;
        this.section = section;
        this.out = out;
        cutter = new SectionCutter(whole, section, all);
        bytesWidth = COLUMNS_PER_BYTE * Math.min(whole.decoder.longestInstruction(), MOST_BYTES_IN_COLUMN);
        for (LoadedSymbol symbol : all) {
            long offset = whole.offsetOf(symbol);
            if (whole.decoder.stateMarkedBy(symbol.name()) == Decoder.NO_STATE) {
                symbols.computeIfAbsent(offset, unused -> new ArrayList<>()).add(symbol);
                mark(named, offset);
            }
        }
    }

    private void mark(BitSet places, long offset) {
        if (offset >= 0 && offset < section.content().length) {
            places.set((int) offset);
        }
    }

    void write() {
        List<Item> items = cutter.items();
        for (Item item : items) {
            mark(starts, item.at());
            mark(targets, labelOf(item));
        }
        int state = Decoder.DATA;
        for (Item item : items) {
            if (item.state() != Decoder.DATA && item.state() != state && whole.asSource) {
                state = item.state();
                String directive = whole.decoder.directiveFor(state);
                out.append(directive.isEmpty() ? "" : "\t" + directive + "\n");
            }
            if (item.at() == 0 || named.get(item.at()) || targets.get(item.at())) {
                writeLabels(item.at(), targets.get(item.at()));
            }
            if (whole.asSource) {
                writeSource(item);
            } else {
                writeListing(item);
            }
        }
        long at = section.content().length;
        for (long cut : cutter.cutsInSpace()) {
            out.append(cut > at ? "\t" + whole.space(cut - at) + "\n" : "");
            writeLabels(cut, false);
            at = cut;
        }
    }

    private void writeLabels(long at, boolean isTarget) {
        for (LoadedSymbol symbol : symbols.getOrDefault(at, List.of())) {
            if (whole.asSource) {
                whole.names
                        .declarations(symbol)
                        .forEach(line -> out.append('\t').append(line).append('\n'));
            }
            out.append(whole.names.of(symbol)).append(":\n");
        }
        if ((at == 0 && whole.asSource) || (isTarget && !goesByName((int) at))) {
            out.append(whole.names.label(section, at)).append(":\n");
        }
    }

    /** In source a branch must not name a symbol that the assembler would leave to the linker. */
    private boolean goesByName(int at) {
        return !whole.asSource && named.get(at);
    }

    /** The offset that the distance at the end of an item's text leads to, or -1. */
    private long labelOf(Item item) {
        Decoder.Aim aim = item.aim();
        return aim != null && aim.kind() == Decoder.Aim.Kind.LABEL ? item.at() + whole.targets.distanceOf(aim) : -1;
    }

    private boolean startsItem(long offset) {
        return offset >= 0 && offset < section.content().length && starts.get((int) offset);
    }

    /** A distance that leads to an item becomes a label. */
    private void writeText(Item item) {
        Decoder.Aim aim = item.aim();
        long target = labelOf(item);
        if (aim != null && whole.isAbsolute && !(startsItem(target) && !named.get((int) target))) {
            writeWithAddress(item, aim);
        } else if (startsItem(target)) {
            out.append(item.text(), 0, Decoder.Aim.startIn(item.text()));
            out.append(
                    goesByName((int) target)
                            ? whole.names.of(requireNonNull(symbols.get(target)).get(0))
                            : whole.names.label(section, target));
        } else {
            out.append(item.text());
        }
    }

    /** Of the target's name and its address, what does not stand in the instruction follows as a comment, unless the target is a label of this section. */
    private void writeWithAddress(Item item, Decoder.Aim aim) {
        long target = whole.targets.addressOf(aim, section.address() + item.at());
        String address = Text.address(target);
        String name = aim.kind() == Decoder.Aim.Kind.LABEL ? whole.addresses.exactly(target) : null;
        String comment = name != null ? address : whole.addresses.describe(target);
        if (name != null && startsItem(labelOf(item))) {
            comment = "";
        }
        if (aim.kind() == Decoder.Aim.Kind.OPERAND) {
            out.append(item.text());
            comment = (address + " " + comment).trim();
        } else {
            out.append(item.text(), 0, Decoder.Aim.startIn(item.text())).append(name != null ? name : address);
        }
        if (!comment.isEmpty()) {
            out.append('\t').append(whole.syntax.commentStart()).append(' ').append(comment);
        }
    }

    private void writeSource(Item item) {
        for (LoadedFile.Relocation relocation : item.notes()) {
            long distance = (relocation.offset() - item.at()) >> whole.addressPower;
            String place = distance == 0 ? "." : ".+" + distance;
            out.append("\t.reloc ").append(place).append(", ").append(whole.decoder.relocationName(relocation.type()));
            out.append(", ")
                    .append(whole.names.of(relocation.symbol()))
                    .append(addendOf(relocation))
                    .append('\n');
        }
        out.append('\t');
        writeText(item);
        out.append('\n');
    }

    private void writeListing(Item item) {
        writeAddressAndBytes(item);
        writeText(item);
        for (LoadedFile.Relocation relocation : item.notes()) {
            out.append('\t')
                    .append(whole.syntax.commentStart())
                    .append(' ')
                    .append(whole.decoder.relocationName(relocation.type()));
            out.append(' ').append(whole.shown(relocation.symbol())).append(addendOf(relocation));
        }
        out.append('\n');
    }

    private void writeAddressAndBytes(Item item) {
        long address = (section.address() + item.at()) >>> whole.addressPower;
        int length =
                putHex(0, address, Math.max(ADDRESS_DIGITS, (Long.SIZE - Long.numberOfLeadingZeros(address) + 3) / 4));
        columns[length++] = ' ';
        int end = length + 1 + bytesWidth;
        int shown = item.state() == Decoder.DATA && item.size() > MOST_DATA_SHOWN ? 0 : item.size();
        for (int i = 0; i < shown; i++) {
            columns[length++] = ' ';
            length = putHex(length, section.content()[item.at() + i], 2);
        }
        do {
            columns[length++] = ' ';
        } while (length <= end);
        out.append(columns, 0, length);
    }

    private int putHex(int start, long value, int digits) {
        for (int i = 0; i < digits; i++) {
            int digit = (int) (value >>> (4 * (digits - 1 - i))) & 0xF;
            columns[start + i] = (char) (digit < 10 ? '0' + digit : 'a' + digit - 10);
        }
        return start + digits;
    }

    private static String addendOf(LoadedFile.Relocation relocation) {
        if (relocation.addend() == 0) {
            return "";
        }
        return (relocation.addend() > 0 ? "+" : "") + relocation.addend();
    }
}
