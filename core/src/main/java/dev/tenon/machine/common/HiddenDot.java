package dev.tenon.machine.common;

import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.isa.table.SimpleKind;
import dev.tenon.source.text.Cursor;

/** For a dot that parts an operand from a bit or a size. It is hidden while operands are read, since names may hold dots. */
public final class HiddenDot {
    /** No statement holds this, on a machine where it starts a comment. */
    private static final char MARK = ';';

    private HiddenDot() {}

    /** What the table's dot is. */
    public static OperandKind<Operands> kind() {
        return new SimpleKind<Operands>(
                ".",
                "'.'",
                (operands, width) -> operands.cursor().accept(MARK) ? 0 : OperandKind.MISMATCH,
                (bits, width) -> ".");
    }

    /** Does some work with the dot at that place of the statement hidden; a negative place is none. */
    public static void during(Cursor cursor, int dot, Runnable work) {
        if (dot < 0) {
            work.run();
            return;
        }
        byte[] text = cursor.text();
        text[dot] = MARK;
        try {
            work.run();
        } finally {
            text[dot] = '.';
        }
    }
}
