package dev.tenon.machine.ia64;

import dev.tenon.assembly.expression.Leb128;
import dev.tenon.source.text.Bytes;
import java.util.ArrayList;
import java.util.List;

/** A prologue or a body of a procedure, with the descriptors of the Itanium software conventions that tell of it. */
final class Region {
    /** What is saved by an instruction, as the mask of spills has it. */
    static final int FLOATS = 1;

    static final int GENERALS = 2;
    static final int BRANCHES = 3;

    /** Bytes, then perhaps the time of an instruction, and then more bytes. */
    static final class Descriptor {
        final Bytes before = new Bytes(4);
        final Bytes after = new Bytes(4);
        boolean isTimed;
        boolean countsFromEnd;
        long slot = -1;

        /** Above 0, it is no descriptor of its own, but one register of that file in the masks. */
        int file;

        Descriptor(long... bytes) {
            for (long value : bytes) {
                before.add((int) value);
            }
        }

        Descriptor then(long number) {
            Leb128.add(after, number, false);
            return this;
        }
    }

    final boolean isBody;
    final List<Descriptor> descriptors = new ArrayList<>();
    final int[] masks = new int[BRANCHES + 1];
    long start = -1;

    /** Which of rp, ar.pfs, psp and pr are kept in general registers, and the first of those; or -1. */
    long kept = -1;

    int firstKeeper;

    Region(boolean isBody) {
        this.isBody = isBody;
    }

    void addTo(Bytes out, long end) {
        long length = end - start;
        if (kept >= 0) {
            out.add((int) (0x40 | (kept >> 1)));
            out.add((int) ((kept << 7) | firstKeeper));
            Leb128.add(out, length, false);
        } else if (length < 32) {
            out.add((int) length | (isBody ? 0x20 : 0));
        } else {
            out.add(isBody ? 0x61 : 0x60);
            Leb128.add(out, length, false);
        }
        addMasks(out, length);
        for (Descriptor descriptor : descriptors) {
            out.add(descriptor.before);
            long time = (descriptor.slot < 0 ? end : descriptor.slot) - start;
            if (descriptor.isTimed) {
                Leb128.add(out, descriptor.countsFromEnd ? Math.max(0, length - 1 - time) : time, false);
            }
            out.add(descriptor.after);
        }
    }

    private void addMasks(Bytes out, long length) {
        if (masks[FLOATS] > 0xF) {
            out.add(0xB9);
            out.addInteger(((long) masks[GENERALS] << 20) | masks[FLOATS], 3, true);
        } else {
            addMask(out, 0xC0, masks[FLOATS]);
            addMask(out, 0xD0, masks[GENERALS]);
        }
        addMask(out, 0x80, masks[BRANCHES]);
        if (descriptors.stream().anyMatch(descriptor -> descriptor.file > 0)) {
            byte[] spills = new byte[(int) (length + 3) / 4];
            for (Descriptor descriptor : descriptors) {
                int time = (int) (descriptor.slot - start);
                if (descriptor.slot >= 0 && time < length) {
                    spills[time / 4] |= (byte) (descriptor.file << (6 - 2 * (time % 4)));
                }
            }
            out.add(0xB8);
            out.add(spills);
        }
    }

    private static void addMask(Bytes out, int format, int mask) {
        if (mask != 0) {
            out.add(format | mask);
        }
    }
}
