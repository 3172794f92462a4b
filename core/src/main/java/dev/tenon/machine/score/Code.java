package dev.tenon.machine.score;

import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.fixup.Fixup;
import dev.tenon.assembly.layout.Fragment;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.isa.table.Units;
import dev.tenon.source.text.Bytes;
import java.util.ArrayList;
import java.util.List;

/** One way to write a statement: the bytes of its instructions, and the operands in them that wait. */
final class Code {
    static final int HALF = 2;
    static final int WORD = 4;

    /** The highest bit of a half, which tells sizes. */
    static final long MARK = 0x8000;

    private record Patch(int offset, FieldFixup fixup, Expression value) {}

    private final Bytes bytes = new Bytes(WORD);
    private final List<Patch> patches = new ArrayList<>(0);

    int size() {
        return bytes.size();
    }

    Code add(Units units, long bits, int size) {
        units.add(bytes, bits, size);
        return this;
    }

    Code add(Code more) {
        for (Patch patch : more.patches) {
            patches.add(new Patch(size() + patch.offset, patch.fixup, patch.value));
        }
        bytes.add(more.bytes);
        return this;
    }

    /** For an operand of the first instruction. The value is a symbol and an addend, or a difference. */
    Code waitFor(FieldFixup fixup, Expression value) {
        patches.add(new Patch(fixup.offset(), fixup, value));
        return this;
    }

    void addFixups(Fragment fragment, int start, long position) {
        for (Patch patch : patches) {
            Expression value = patch.value;
            int offset = start + patch.offset;
            fragment.addLateFixup(new Fixup(
                    fragment, offset, patch.fixup, value.added(), value.subtracted(), value.addend(), position));
        }
    }

    void write(byte[] content, int at) {
        System.arraycopy(bytes.array(), 0, content, at, size());
    }
}
