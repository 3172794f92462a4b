package dev.tenon.dialect.gnu;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Emitter;
import dev.tenon.assembly.IntegerDirective;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.dialect.gnu.expression.GnuOperands;
import dev.tenon.dialect.gnu.scan.Input;
import dev.tenon.source.text.ByteScan;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Memory;

/**
 * Stores lines such as {@code .byte 0x1f} and {@code .quad .LFE1-.LFB1} straight from the source. Most of a compiler's
 * output with debug information is runs of them.
 */
final class DataLines {
    /** More than is looked at for one line. It also leaves the last statement of a text to the cursor. */
    private static final int MARGIN = 64;

    private static final int MOST_DECIMAL_DIGITS = 18;
    private static final int LONGEST_LABEL = 20;
    private static final byte[] NO_STATEMENT = {Cursor.END};

    private final Assembly assembly;
    private final Emitter emitter;
    private final Words words;
    private final GnuOperands operands;
    private int at;

    DataLines(Assembly assembly, Words words, GnuOperands operands) {
        this.operands = operands;
        this.assembly = assembly;
        this.emitter = assembly.emitter();
        this.words = words;
    }

    /** Call after an {@link IntegerDirective}, which has told the machine that data is coming. */
    void read(Input input) {
        Subsection here = assembly.sections().current();
        if (!input.isAtPlainLineStart()
                || here.section().isCode()
                || !here.section().takesAnyValue()
                || assembly.machine().readsAllValues()) {
            return;
        }
        byte[] text = input.text();
        boolean isStored = true;
        while (isStored && input.at() < input.end() - MARGIN) {
            isStored = store(text, input);
        }
    }

    /** False, with nothing read, unless the line is a tab, a directive, a blank, and labels or a number that fits. */
    private boolean store(byte[] text, Input input) {
        int start = input.at();
        int length = ByteScan.countBeforeBlank(Memory.longAt(text, start + 1));
        int blank = text[start + 1 + length];
        at = start + length + 2;
        if (text[start] != '\t'
                || (blank != '\t' && blank != ' ')
                || !(words.findShort(Bytes.word(text, start + 1, length)) instanceof IntegerDirective directive)) {
            return false;
        }
        if (!Chars.isDigit(text[at])) {
            return storeLabels(text, input, directive.size());
        }
        long value = text[at] == '0' && text[at + 1] == 'x' ? hexadecimal(text) : decimal(text);
        int size = directive.size();
        if (value < 0 || text[at] != '\n' || size > Long.BYTES) {
            return false;
        }
        if (size == IntegerDirective.UNSIGNED_LEB128) {
            emitter.leb128(value, false);
        } else if (size == Long.BYTES || value >>> (size * Byte.SIZE) == 0) {
            emitter.integer(value, size);
        } else {
            return false;
        }
        input.skipLine(at + 1);
        return true;
    }

    /** Takes one of a compiler's own labels, or the distance between two. */
    private boolean storeLabels(byte[] text, Input input, int size) {
        int middle = labelEnd(text, at);
        int end = middle > at && text[middle] == '-' ? labelEnd(text, middle + 1) : middle;
        boolean isLeb128 = size == IntegerDirective.UNSIGNED_LEB128;
        if (middle == at
                || end == middle + 1
                || text[end] != '\n'
                || !(isLeb128 || size == 4 || size == Long.BYTES)
                || assembly.syntax().namedTerms()) {
            return false;
        }
        assembly.cursor().load(NO_STATEMENT, 0);
        input.takeLine(end + 1, assembly.cursor());
        Expression value = operands.distance(text, at, middle, end);
        if (isLeb128) {
            emitter.leb128(value, false);
        } else {
            emitter.value(value, size);
        }
        return true;
    }

    /** Where a name such as .LVL12 ends; the start, if none is here. */
    private static int labelEnd(byte[] text, int start) {
        if (text[start] != '.' || text[start + 1] != 'L') {
            return start;
        }
        int end = start + 2;
        while (end < start + LONGEST_LABEL && (Chars.isDigit(text[end]) || Chars.isLetter(text[end]))) {
            end++;
        }
        return end;
    }

    /** Reads up to eight digits; -1 if there are none. */
    private long hexadecimal(byte[] text) {
        long word = Memory.longAt(text, at + 2);
        int count = ByteScan.countHexDigits(word);
        at += 2 + count;
        return count == 0 ? -1 : ByteScan.hexValue(word, count);
    }

    /** It stops after a leading zero, since what follows that is octal. */
    private long decimal(byte[] text) {
        int limit = at + MOST_DECIMAL_DIGITS;
        long value = Chars.digitValue(text[at++]);
        while (value > 0 && at < limit && Chars.isDigit(text[at])) {
            value = 10 * value + Chars.digitValue(text[at++]);
        }
        return value;
    }
}
