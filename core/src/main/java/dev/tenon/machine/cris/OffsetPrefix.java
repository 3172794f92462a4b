package dev.tenon.machine.cris;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Evaluator;
import dev.tenon.assembly.fixup.Fixup;
import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.layout.Fragment;
import dev.tenon.assembly.layout.Relaxation;
import dev.tenon.assembly.layout.Tail;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.text.Bytes;

/** The prefix that adds a number to a register, in the shortest form that holds what layout makes of the number. */
final class OffsetPrefix extends Tail {
    private final int base;
    private final Symbol offset;
    private final long position;

    OffsetPrefix(int base, Symbol offset, long position) {
        this.base = base;
        this.offset = offset;
        this.position = position;
    }

    static int sizeFor(long offset) {
        if (offset == (byte) offset) {
            return 2;
        }
        return offset == (short) offset ? 4 : 6;
    }

    /** The first word of a prefix of that size. */
    static int opcode(int base, long size) {
        return base << 12 | (size == 2 ? 0x0100 : 0x0D4F | (int) (size - 2) << 3);
    }

    @Override
    protected long smallestSize() {
        return 2;
    }

    @Override
    protected int reservedSize() {
        return 4;
    }

    @Override
    protected long resize(Fragment fragment, Relaxation pass) {
        Evaluator evaluator = pass.evaluator();
        boolean isNumber = evaluator.evaluate(offset) && evaluator.base() == null;
        return isNumber ? Math.max(fragment.tailSize(), sizeFor(evaluator.offset())) : 6;
    }

    @Override
    protected void settle(Fragment fragment, Assembly assembly) {
        int size = Math.max(1, (int) fragment.tailSize() - 2);
        int at = fragment.length() + (size == 1 ? 0 : 2);
        FixupKind kind = assembly.machine().dataFixup(size);
        fragment.addLateFixup(new Fixup(fragment, at, kind, offset, null, 0, position));
    }

    @Override
    protected void write(Fragment fragment, byte[] content, int at) {
        Bytes.put(content, at, opcode(base, fragment.tailSize()), 2, false);
    }

    @Override
    protected long position() {
        return position;
    }
}
