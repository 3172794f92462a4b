package dev.tenon.machine.tic6x;

import dev.tenon.assembly.layout.AlignTail;
import dev.tenon.assembly.layout.Fragment;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.text.Bytes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The last execute packet of a subsection: up to eight instructions, each but the last with its lowest bit set. */
final class Packet {
    static final int MOST = 8;
    private static final int WORD = Tic6xArchitecture.WORD;
    private static final int MASK_SHIFT = 18;

    private final Subsection subsection;
    private final boolean bigEndian;
    private final Fragment fragment;
    private final int start;

    /** The padding that keeps the packet within a fetch packet, where the processor needs that. */
    @Nullable
    AlignTail before;

    /** The labels that have been defined after it. */
    final List<Symbol> labels = new ArrayList<>(0);

    boolean startsWithMask;

    private int count;
    private int units;

    Packet(Subsection subsection, boolean bigEndian) {
        this.subsection = subsection;
        this.bigEndian = bigEndian;
        fragment = subsection.last();
        start = subsection.bytes().size();
    }

    /** True if nothing has been stored after it. */
    boolean isOpen() {
        return subsection.last() == fragment && subsection.bytes().size() == start + (count * WORD);
    }

    /** Counts an instruction that is about to be stored; returns what is wrong with that, or nothing. */
    String add(int unit) {
        if (count > 0) {
            set(count - 1, 1);
        }
        count++;
        if (before != null) {
            before.padOnlyGapsBelow((long) count * WORD);
        }
        boolean isTaken = (units & unit) != 0;
        units |= unit;
        if (count > MOST) {
            return "no more than eight instructions can run together";
        }
        return isTaken ? "another instruction of this execute packet has the same unit" : "";
    }

    /** Adds a unit to those that the first instruction masks; false if it is among them. */
    boolean mask(int unit) {
        return set(0, (long) unit << MASK_SHIFT);
    }

    private boolean set(int index, long bits) {
        byte[] code = subsection.bytes().array();
        long word = Bytes.get(code, start + (index * WORD), WORD, bigEndian);
        Bytes.put(code, start + (index * WORD), word | bits, WORD, bigEndian);
        return (word & bits) == 0;
    }

    /** Padding right after the packet, whose nops join it as far as there is room, so that they take no time. */
    AlignTail padding(int power, long mostPadding, long position) {
        return new AlignTail(power, mostPadding, new byte[1], position) {
            @Override
            protected void write(Fragment padded, byte[] content, int at) {
                long nops = Math.min(padded.tailSize() / WORD, MOST - count);
                for (int i = 0; i < nops; i++) {
                    content[at + ((i - 1) * WORD) + (bigEndian ? WORD - 1 : 0)] |= 1;
                }
            }
        };
    }
}
