package dev.tenon.debug;

import dev.tenon.assembly.Fragment;
import dev.tenon.assembly.Relaxation;
import dev.tenon.assembly.Tail;
import dev.tenon.source.Bytes;

/** The call-frame instruction that moves on to a later address, in the shortest form that reaches. */
final class AdvanceTail extends Tail {
    private static final int INLINE = 0x40;
    private static final int ONE_BYTE = 2;

    private final FrameStep.Advance advance;
    private final int unit;
    private final boolean bigEndian;

    AdvanceTail(FrameStep.Advance advance, int unit, boolean bigEndian) {
        this.advance = advance;
        this.unit = unit;
        this.bigEndian = bigEndian;
    }

    @Override
    protected long smallestSize() {
        return 0;
    }

    @Override
    protected long resize(Fragment fragment, Relaxation pass) {
        long steps = steps();
        if (steps < INLINE) {
            return steps == 0 ? 0 : 1;
        }
        return 1L + (steps >>> Byte.SIZE == 0 ? 1 : steps >>> Short.SIZE == 0 ? Short.BYTES : Integer.BYTES);
    }

    @Override
    protected void write(Fragment fragment, byte[] content, int at) {
        int operandSize = (int) fragment.tailSize() - 1;
        content[at] =
                (byte) (operandSize == 0 ? INLINE + steps() : ONE_BYTE + Integer.numberOfTrailingZeros(operandSize));
        Bytes.put(content, at + 1, steps(), operandSize, bigEndian);
    }

    private long steps() {
        return (advance.to().value() - advance.from().value()) / unit;
    }
}
