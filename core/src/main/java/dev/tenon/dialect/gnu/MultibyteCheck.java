package dev.tenon.dialect.gnu;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Symbol;
import dev.tenon.source.Cursor;
import dev.tenon.source.Positions;

/** Warns of bytes outside ASCII, for {@code --multibyte-handling}. */
final class MultibyteCheck {
    private MultibyteCheck() {}

    static void checkStatement(Assembly assembly) {
        Cursor cursor = assembly.cursor();
        if (leavesAscii(cursor.text, cursor.end)) {
            assembly.diagnostics()
                    .warningAt(
                            Positions.NONE,
                            cursor.place().fileName() + " has characters outside ASCII near line "
                                    + cursor.place().reportedLine());
        }
    }

    static void checkLabel(Assembly assembly, Symbol label) {
        byte[] name = assembly.symbols().nameBytesOf(label);
        if (leavesAscii(name, name.length)) {
            assembly.diagnostics().warning(assembly.symbols().describe(label) + " has characters outside ASCII");
        }
    }

    private static boolean leavesAscii(byte[] text, int end) {
        for (int i = 0; i < end; i++) {
            if (text[i] < 0) {
                return true;
            }
        }
        return false;
    }
}
