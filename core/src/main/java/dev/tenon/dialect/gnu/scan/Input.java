package dev.tenon.dialect.gnu.scan;

import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Origin;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Text that is being read: a file, or what a macro or a repetition expanded to. */
public final class Input {
    byte[] text;
    int at;
    int end;
    int line = 1;
    int lineStart;

    /** Where the statement that was read last began. */
    int statementStart;

    int statementLine;
    Origin origin;

    /** Lines that a comment has swallowed; they count only once the line that it began on is finished. */
    int swallowedLines;

    /** How many conditionals were open when this text began. */
    int outerConditionals;

    /** The size that this text counts for against the limit on expansions. */
    int charged;

    /** Null but for a file that starts with {@code #NO_APP}. */
    @Nullable
    InlineText inline;

    private final Origin firstOrigin;
    private final Supplier<@Nullable Bytes> rounds;

    /** When the text is used up, {@code rounds} gives the text of the next round, or null. */
    Input(byte[] text, int start, int end, Origin origin, Supplier<@Nullable Bytes> rounds) {
        this.text = text;
        this.at = start;
        this.lineStart = start;
        this.end = end;
        this.origin = origin;
        this.firstOrigin = origin;
        this.rounds = rounds;
    }

    boolean startNextRound() {
        Bytes next = rounds.get();
        if (next == null) {
            return false;
        }
        text = next.array();
        end = next.size();
        at = 0;
        lineStart = 0;
        line = 1;
        origin = firstOrigin;
        return true;
    }

    void startLine(int start) {
        line += 1 + swallowedLines;
        swallowedLines = 0;
        lineStart = start;
    }

    /** True if a line starts here, and lines need only be counted. */
    public boolean isAtPlainLineStart() {
        return at == lineStart && inline == null;
    }

    /** Goes on at the start of the next line. */
    public void skipLine(int next) {
        line++;
        at = next;
        lineStart = next;
    }

    /** Goes on in the next line, if the last statement ended at a separator. */
    public void skipRestOfLine() {
        if (at != lineStart && at < end) {
            at = Math.min(Scrubber.lineEnd(this, at) + 1, end);
            startLine(at);
        }
    }

    /** As {@link #skipLine}, for a line that messages may have to name. */
    public void takeLine(int next, Cursor cursor) {
        statementStart = at;
        statementLine = line;
        cursor.locate(origin, line, 0);
        skipLine(next);
    }

    public boolean statementIsIndented() {
        return Chars.isBlank(text[statementStart]);
    }

    public boolean inInlineText() {
        return inline != null && inline.isOpen();
    }

    /** The line that a listing puts the last statement on. */
    public int listedLine() {
        return inline == null ? statementLine : inline.counted(statementLine);
    }

    public int at() {
        return at;
    }

    public int end() {
        return end;
    }

    public Origin origin() {
        return origin;
    }

    public void reportAs(Origin origin) {
        this.origin = origin;
    }

    public int statementStart() {
        return statementStart;
    }

    public byte[] text() {
        return text;
    }
}
