package dev.tenon.isa.relax;

import dev.tenon.isa.encode.Encoded;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.isa.table.Units;
import dev.tenon.source.text.Bytes;
import dev.tenon.target.RelocationRule;
import java.util.ArrayList;
import java.util.List;

/** One of the encodings that a growing instruction may take: its bytes, and the fixups that put its label in them. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Variant(byte[] code, List<Patch> patches) {

    /** The offset is that of the fixup's instruction. */
    public record Patch(int offset, FieldFixup fixup) {}

    public static Variant of(List<Encoded> instructions, Units units) {
        Bytes code = new Bytes(0);
        List<Patch> patches = new ArrayList<>(1);
        for (Encoded instruction : instructions) {
            for (Encoded.Open open : instruction.open()) {
                if (instruction.open().size() == 1 || open.fixup().isRelative()) {
                    patches.add(new Patch(code.size(), open.fixup()));
                }
            }
            instruction.addTo(code, units, instruction.bits());
        }
        return new Variant(code.toArray(), patches);
    }

    boolean isForLinker() {
        return !patches.isEmpty() && patches.get(0).fixup.rule().is(RelocationRule.Flag.FOR_LINKER);
    }

    /** The distance is from the start of the code. */
    boolean reaches(long distance) {
        for (int i = 0; i < patches.size(); i++) {
            Patch patch = patches.get(i);
            if (!patch.fixup.reaches(distance + patch.fixup.bias() - patch.offset - patch.fixup.offset())) {
                return false;
            }
        }
        return true;
    }
}
