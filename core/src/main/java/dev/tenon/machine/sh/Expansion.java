package dev.tenon.machine.sh;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.fixup.Fixup;
import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.layout.Fragment;
import dev.tenon.assembly.layout.Relaxation;
import dev.tenon.assembly.layout.Tail;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.text.Bytes;
import dev.tenon.target.RelocationNames;

/** An instruction that may become a movi and several shori, as many as its value turns out to need. */
abstract class Expansion extends Tail {
    static final int SIZE = 4;
    static final long MOVI = 0xCC00_0000L;
    static final long SHORI = 0xC800_0000L;
    static final int DESTINATION_SHIFT = 4;

    /**
     * What the instruction is to hold.
     *
     * @param table as in {@link PartFixup}
     * @param parts how many times sixteen bits it takes if only the linker will know it
     * @param countsFromHere as in {@link PartFixup}
     */
    record Value(Expression expression, String table, int parts, boolean countsFromHere) {}

    final Assembly assembly;
    final Value value;

    /** The instruction as it was written, without its value. */
    final long bits;

    private final long position;

    Expansion(Assembly assembly, long bits, Value value) {
        this.assembly = assembly;
        this.bits = bits;
        this.value = value;
        position = assembly.position();
    }

    /** How many times sixteen bits a number with a sign takes. */
    static int partsOf(long number) {
        int width = Long.SIZE + 1 - Long.numberOfLeadingZeros(number < 0 ? ~number : number);
        return (width + PartFixup.BITS - 1) / PartFixup.BITS;
    }

    /** A label's address as a pointer, as far as a pass can tell. */
    static long pointerTo(Symbol label, Fragment from, Relaxation pass) {
        long address = label.isLabelIn(from.section()) ? pass.cautiousAddress(label, from) : label.value();
        return address + (MediaLabels.isMedia(label) ? 1 : 0);
    }

    @Override
    protected final long smallestSize() {
        return SIZE;
    }

    @Override
    protected final long position() {
        return position;
    }

    final void addFixup(Fragment fragment, int offset, FixupKind kind, long bias) {
        Expression sum = value.expression;
        int at = fragment.length() + offset;
        fragment.addLateFixup(
                new Fixup(fragment, at, kind, sum.added(), sum.subtracted(), sum.addend() + bias, position));
    }

    final PartFixup part(int index, boolean isRelative) {
        RelocationNames names = assembly.conventions().relocations();
        return new PartFixup(names, index, value.table, isRelative, value.countsFromHere);
    }

    final void put(byte[] content, int at, long instruction) {
        Bytes.put(content, at, instruction, SIZE, assembly.target().bigEndian());
    }
}
