package dev.tenon.isa.bundle;

import dev.tenon.source.text.Bytes;
import java.util.List;

/**
 * One way to divide a bundle into slots.
 *
 * @param bits what marks it, in the first eight bytes
 * @param mask the bits of those that belong to no slot
 */
public record Template(String name, long bits, long mask, List<Slot> slots) {
    public boolean marks(byte[] code, int bundle) {
        return (Bytes.get(code, bundle, Long.BYTES, false) & mask) == bits;
    }

    /** The bundle with these instructions, one for each slot. */
    public byte[] pack(int size, List<Operation> operations) {
        byte[] bundle = new byte[size];
        Bytes.put(bundle, 0, bits, Long.BYTES, false);
        for (int i = 0; i < slots.size(); i++) {
            slots.get(i).put(bundle, 0, operations.get(i).bits());
        }
        return bundle;
    }
}
