package dev.tenon.dialect.gnu.scan;

import dev.tenon.assembly.Assembly;
import dev.tenon.dialect.gnu.expression.Literals;
import dev.tenon.source.diagnostics.Diagnostics;
import dev.tenon.source.diagnostics.Limit;
import dev.tenon.source.diagnostics.Limits;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.ByteScan;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Memory;
import dev.tenon.source.text.Origin;
import dev.tenon.source.text.Place;
import dev.tenon.source.text.SourceFile;
import dev.tenon.source.text.Text;
import dev.tenon.target.Syntax;
import java.util.Arrays;

/**
 * Copies one statement from raw text to the cursor, without its comments and without the blanks that mean nothing.
 * Which blanks survive is part of the language, since they separate the arguments of macros.
 */
public final class Scrubber {
    private static final byte NAME = 0;
    private static final byte PUNCTUATION = 1;
    private static final byte BLANK = 2;
    private static final byte NEWLINE = 3;
    private static final byte SEPARATOR = 4;
    private static final byte COMMENT = 5;
    private static final byte SLASH = 6;
    private static final byte QUOTE = 7;
    private static final byte APOSTROPHE = 8;
    private static final byte COLON = 9;

    private static final int CHARACTERS = 256;
    private static final int FIRST_BUFFER_SIZE = 1024;

    /** Room for what one step may add: a space and a number, or the name of the line-marker directive. */
    private static final int SLACK = 16;

    private static final byte[] LINE_MARKER = Text.encode(".linefile ");
    private static final byte[] SYMBOL_VERSION = Text.encode(".symver ");

    private static final byte[] STANDARD_CLASSES = standardClasses();

    private final Cursor cursor;
    private final Diagnostics diagnostics;
    private final Limits limits;
    private final boolean slashComments;
    private final boolean tickHex;
    private final boolean apostropheStrings;
    private final String stringStatement;
    private final char lineCommentCharacter;
    private final char continuedBy;
    private final boolean hasPlainLines;
    private final boolean atSignComments;
    private final boolean commaKeepsSeparator;
    private final boolean bundleMarks;
    private final byte[] classes = Arrays.copyOf(STANDARD_CLASSES, CHARACTERS);
    private final ByteScan stoppers;
    private byte[] out = new byte[FIRST_BUFFER_SIZE];
    private int length;

    public Scrubber(Assembly assembly, Syntax syntax) {
        cursor = assembly.cursor();
        diagnostics = assembly.diagnostics();
        limits = assembly.limits();
        slashComments = syntax.slashComments();
        tickHex = syntax.tickHex();
        apostropheStrings = syntax.apostropheStrings();
        stringStatement = syntax.stringStatement();
        lineCommentCharacter = syntax.lineCommentCharacter();
        continuedBy = syntax.continuedBy();
        atSignComments = syntax.commentCharacter() == '@';
        commaKeepsSeparator = syntax.commaKeepsSeparator();
        char commentStart = syntax.dashComments() ? '-' : syntax.commentCharacter();
        char secondStopper = syntax.otherComment() != 0 ? syntax.otherComment() : syntax.separator();
        stoppers = new ByteScan(commentStart, secondStopper, syntax.hashComments());
        classify(syntax.operandCharacters(), NAME);
        classify(syntax.hashComments() ? "#" : "", COMMENT);
        classify(syntax.dashComments() ? "-" : "", SLASH);
        classes[syntax.commentCharacter()] = COMMENT;
        classes[syntax.otherComment()] = COMMENT;
        classes[syntax.separator()] = SEPARATOR;
        classes[0] = SEPARATOR;
        bundleMarks = syntax.bundleMarks();
        classify(bundleMarks ? "{}" : "", SEPARATOR);
        classes['\n'] = NEWLINE;
        classes['/'] = SLASH;
        classes['"'] = QUOTE;
        classes['\''] = syntax.plainApostrophe() ? PUNCTUATION : APOSTROPHE;
        classes[':'] = syntax.nameCharacter() == ':' || syntax.tiLanguage() ? NAME : COLON;
        hasPlainLines = continuedBy == 0 && classes[':'] == COLON;
    }

    /** Reads the next statement, which may be empty, and steps over what ends it. */
    void scrub(Input input) {
        length = 0;
        cursor.locate(input.origin, input.line, input.at - input.lineStart);
        copyStatement(input);
        publish();
    }

    /** Puts a statement that stands in no source at the cursor. */
    public void scrub(String statement) {
        byte[] text = Text.encode(statement + "\n");
        Origin origin = new Origin(new SourceFile("", text), Place.NOWHERE);
        scrub(new Input(text, 0, text.length, origin, () -> null));
    }

    /** Reads the line after one that ended inside a string. */
    void continueString(Input input) {
        length = 0;
        cursor.locate(cursor.origin(), input.line, 0);
        input.at = copyString(input, input.at);
        copyRest(input, true);
        publish();
    }

    private void publish() {
        out[length] = Cursor.END;
        cursor.load(out, length);
    }

    private void copyStatement(Input input) {
        if (hasPlainLines && !bundleMarks && copyPlainLine(input)) {
            return;
        }
        if (input.text[input.at] == '#' && isLineMarker(input)) {
            Memory.copy(LINE_MARKER, 0, out, 0, LINE_MARKER.length);
            length = LINE_MARKER.length;
            input.at++;
            copyRest(input, true);
        } else {
            copyRest(input, false);
        }
    }

    /**
     * Nearly every line that a compiler writes is words, blanks and perhaps a label's colon or a comment at its end. This
     * copies such a line a word at a time, and gives up, having changed nothing, at anything else.
     */
    private boolean copyPlainLine(Input input) {
        byte[] text = input.text;
        byte[] target = out;
        byte[] kinds = classes;
        int at = input.at;
        // A last line feed ends the search, so that it is safe to look beyond it.
        int end = text[input.end - 1] == '\n' ? Math.min(text.length, input.end + 8) : input.end;
        int stop = Math.min(end, at + FIRST_BUFFER_SIZE - 2 * SLACK) - 8;
        int count = 0;
        boolean inOperands = false;
        at += text[at] == '\t' ? 1 : 0;
        while (at < stop && kinds[text[at] & 0xFF] == BLANK) {
            at++;
        }
        if (at >= stop || text[at] == '#' || text[at] == lineCommentCharacter) {
            return false;
        }
        while (at < stop) {
            long word = Memory.longAt(text, at);
            Memory.putLong(target, count, word);
            int plain = stoppers.countBefore(word);
            at += plain;
            count += plain;
            if (plain == 8) {
                continue;
            }
            int kind = kinds[text[at] & 0xFF];
            if (kind == NEWLINE) {
                return endLine(input, at, count);
            }
            int next = text[++at] & 0xFF;
            int nextKind = kinds[next];
            while (kind == BLANK && nextKind == BLANK && at < stop) {
                next = text[++at] & 0xFF;
                nextKind = kinds[next];
            }
            if (kind <= PUNCTUATION || (kind == COLON && nextKind == NEWLINE)) {
                count++;
            } else if (kind == BLANK && nextKind <= PUNCTUATION) {
                boolean kept =
                        !inOperands || ((nextKind == NAME || next == '\\') && kinds[target[count - 1] & 0xFF] == NAME);
                target[count] = ' ';
                count += kept ? 1 : 0;
                inOperands = true;
            } else if (kind == BLANK && nextKind == NEWLINE) {
                return endLine(input, at, count);
            } else if (kind == BLANK && nextKind == QUOTE && !inOperands) {
                target[count] = ' ';
                target[count + 1] = '"';
                length = count + 2;
                input.at = copyString(input, at + 1);
                if (input.at < input.end && text[input.at] == '\n') {
                    return endLine(input, input.at, length);
                }
                copyRest(input, true);
                return true;
            } else if ((kind == COMMENT && count == 0)
                    || (kind == BLANK && nextKind == COMMENT && target[0] != '.' && target[count - 1] != '\\')) {
                return endLine(input, lineEnd(input, at), count);
            } else {
                return false;
            }
        }
        return false;
    }

    private boolean endLine(Input input, int lineEnd, int count) {
        length = count;
        input.at = Math.min(lineEnd + 1, input.end);
        if (lineEnd < input.end) {
            input.startLine(input.at);
        }
        return true;
    }

    static int lineEnd(Input input, int from) {
        byte[] text = input.text;
        int at = from;
        while (at <= input.end - 8) {
            int before = ByteScan.countBefore(Memory.longAt(text, at), '\n');
            at += before;
            if (before < 8) {
                return at;
            }
        }
        while (at < input.end && text[at] != '\n') {
            at++;
        }
        return at;
    }

    private void copyRest(Input input, boolean startInOperands) {
        byte[] text = input.text;
        byte[] kinds = classes;
        int end = input.end;
        int at = input.at;
        int wordStart = startInOperands && length > 0 && out[length - 1] == '"' ? 0 : length;
        boolean inOperands = startInOperands;
        boolean blank = false;
        while (at < end) {
            int c = text[at] & 0xFF;
            int kind = kinds[c];
            if (kind == BLANK) {
                blank = true;
                at++;
                continue;
            }
            if (kind == NEWLINE && continuedBy != 0 && goesOn(input, at + 1)) {
                input.swallowedLines++;
                blank = true;
                at++;
                continue;
            }
            if (bundleMarks && kind == SEPARATOR && copyMark(input, at)) {
                return;
            }
            if (kind == NEWLINE || (kind == SEPARATOR && !isPlainHere(c))) {
                input.at = at + 1;
                if (kind == NEWLINE) {
                    input.startLine(at + 1);
                }
                return;
            }
            boolean lineComment = (c == '#' || c == lineCommentCharacter) && !inOperands && length == wordStart;
            int afterComment = kind >= COMMENT || lineComment ? skipComment(input, at, lineComment) : at;
            if (afterComment > at) {
                blank = true;
                at = afterComment;
                continue;
            }
            if (blank && length > wordStart && (inOperands ? separatesWords(c) : kind != COLON)) {
                out[length++] = ' ';
                inOperands = true;
            }
            blank = false;
            at = kind <= PUNCTUATION ? copyRun(text, at, end) : copySpecial(input, at, kind);
            if (kind == COLON && !inOperands) {
                wordStart = length;
            }
        }
        input.at = end;
    }

    /** A bundle's brace or stop ends a statement, and then is the next one. False for a plain separator. */
    private boolean copyMark(Input input, int at) {
        byte mark = input.text[at];
        boolean isBrace = mark == '{' || mark == '}';
        if (!isBrace && (mark == 0 || at + 1 >= input.end || input.text[at + 1] != mark)) {
            return false;
        }
        input.at = at;
        if (length == 0) {
            add(mark);
            input.at += isBrace ? 1 : 2;
        }
        return true;
    }

    /** True if a character that separates statements does not do so at this place. */
    private boolean isPlainHere(int separator) {
        return (commaKeepsSeparator && isAfterComma()) || (separator == '@' && takesAtSign());
    }

    private boolean goesOn(Input input, int nextLine) {
        int at = nextLine;
        while (at < input.end && Chars.isBlank(input.text[at])) {
            at++;
        }
        return length > 0 && at < input.end && (out[length - 1] == continuedBy || input.text[at] == continuedBy);
    }

    private boolean isAfterComma() {
        return length > 0 && out[length - 1] == ',';
    }

    /** Copies up to the next character that needs a closer look. */
    private int copyRun(byte[] text, int start, int end) {
        byte[] kinds = classes;
        byte[] target = out;
        int shift = length - start;
        int stop = Math.min(end, target.length - SLACK - shift);
        int at = start;
        do {
            target[at + shift] = text[at];
            at++;
        } while (at < stop && kinds[text[at] & 0xFF] <= PUNCTUATION);
        length = at + shift;
        ensureRoom();
        return at;
    }

    private int copySpecial(Input input, int at, int kind) {
        if (kind == APOSTROPHE && tickHex && endsInLoneH()) {
            out[length - 1] = '0';
            add((byte) 'x');
            return at + 1;
        }
        if (kind == APOSTROPHE && apostropheStrings) {
            return copyApostrophes(input, at);
        }
        if (kind == APOSTROPHE && followsStringStatement()) {
            return copyUpToApostrophe(input, at);
        }
        if (kind == APOSTROPHE) {
            return copyCharacterConstant(input, at + 1);
        }
        add(input.text[at]);
        return kind == QUOTE ? copyString(input, at + 1) : at + 1;
    }

    /** One character between two becomes its value, and anything else is kept. */
    private int copyApostrophes(Input input, int start) {
        byte[] text = input.text;
        int end = lineEnd(input, start);
        if (!isPrime(input, start) && start + 2 < end && text[start + 2] == '\'') {
            addDecimal(text[start + 1] & 0xFF);
            return start + 3;
        }
        return copyUpToApostrophe(input, start);
    }

    private boolean followsStringStatement() {
        return !stringStatement.isEmpty()
                && Text.lower(Text.decode(out, 0, length)).endsWith(stringStatement + " ");
    }

    private int copyUpToApostrophe(Input input, int start) {
        byte[] text = input.text;
        int end = lineEnd(input, start);
        add(text[start]);
        int at = start + 1;
        boolean isOpen = !isPrime(input, start);
        for (; isOpen && at < end; at++) {
            add(text[at]);
            isOpen = text[at] != '\'';
        }
        return at;
    }

    /** As in the Z80's af'. */
    private static boolean isPrime(Input input, int at) {
        return at >= 2 && Chars.lower(input.text[at - 2]) == 'a' && Chars.lower(input.text[at - 1]) == 'f';
    }

    private void addDecimal(int value) {
        for (byte digit : Text.encode(Integer.toString(value))) {
            add(digit);
        }
    }

    private boolean endsInLoneH() {
        boolean endsInH = length > 0 && (out[length - 1] == 'h' || out[length - 1] == 'H');
        return endsInH && (length == 1 || !Chars.continuesName(out[length - 2]));
    }

    private boolean separatesWords(int next) {
        int last = out[length - 1] & 0xFF;
        boolean afterWord = classes[last] == NAME || last == '"';
        return afterWord && (classes[next] == NAME || next == '"' || next == '\'' || next == '\\');
    }

    private int copyString(Input input, int start) {
        byte[] text = input.text;
        int at = start;
        while (at < input.end && text[at] != '\n') {
            int run = ByteScan.endOfStringRun(text, at, Math.min(input.end, at + out.length - SLACK - length));
            if (run > at) {
                Memory.copy(text, at, out, length, run - at);
                length += run - at;
                at = run;
                ensureRoom();
                continue;
            }
            byte c = text[at++];
            add(c);
            if (c == '"') {
                break;
            }
            if (c == '\\' && at < input.end && text[at] != '\n') {
                add(text[at++]);
            }
        }
        return at;
    }

    /** A character constant becomes its decimal value, so that no later stage mistakes it for a comment or a quote. */
    private int copyCharacterConstant(Input input, int start) {
        byte[] text = input.text;
        int at = start;
        int value = at < input.end ? text[at++] & 0xFF : 0;
        if (value == '\\' && at < input.end) {
            value = Literals.escaped(text[at++] & 0xFF, false);
        }
        if (at > start && text[at - 1] == '\n') {
            input.swallowedLines++;
        }
        addDecimal(value);
        at += at < input.end && text[at] == '\'' ? 1 : 0;
        while (at < input.end && Chars.isBlank(text[at])) {
            at++;
        }
        return at;
    }

    /** Where the comment at this place ends; the same place if there is none. */
    private int skipComment(Input input, int at, boolean lineComment) {
        byte[] text = input.text;
        int kind = classes[text[at] & 0xFF];
        int second = kind == SLASH && at + 1 < input.end ? text[at + 1] : 0;
        if (kind == SLASH && text[at] == '-') {
            return second == '-' ? lineEnd(input, at) : at;
        }
        if (second == '*') {
            return skipBlockComment(input, at + 2);
        }
        boolean toLineEnd = lineComment
                || (slashComments && (second == '/' || (kind == SLASH && lineCommentCharacter == '/')))
                || (kind == COMMENT && !(atSignComments && takesAtSign()));
        return toLineEnd ? lineEnd(input, at) : at;
    }

    private boolean takesAtSign() {
        if (length > 0 && out[length - 1] == '\\') {
            return true;
        }
        int start = 0;
        while (start < length && out[start] != '.') {
            start++;
        }
        for (int i = 0; i < SYMBOL_VERSION.length; i++) {
            if (start + i >= length || out[start + i] != SYMBOL_VERSION[i]) {
                return false;
            }
        }
        return true;
    }

    private int skipBlockComment(Input input, int start) {
        byte[] text = input.text;
        for (int at = start; at < input.end; at++) {
            if (text[at] == '\n') {
                input.swallowedLines++;
            } else if (text[at] == '*' && at + 1 < input.end && text[at + 1] == '/') {
                return at + 2;
            }
        }
        diagnostics.warning(Problem.COMMENT, "the file ends inside this comment");
        return input.end;
    }

    private static boolean isLineMarker(Input input) {
        int at = input.at + 1;
        while (at < input.end && Chars.isBlank(input.text[at])) {
            at++;
        }
        return at < input.end && Chars.isDigit(input.text[at]);
    }

    private void add(byte c) {
        out[length++] = c;
        ensureRoom();
    }

    private void ensureRoom() {
        if (length + SLACK >= out.length) {
            grow();
        }
    }

    private void grow() {
        limits.check(Limit.LINE_LENGTH, length);
        long wanted = Math.min(2L * out.length, limits.get(Limit.LINE_LENGTH) + 2 * SLACK);
        byte[] larger = new byte[(int) Math.min(wanted, Integer.MAX_VALUE - 2 * SLACK)];
        Memory.copy(out, 0, larger, 0, length);
        out = larger;
    }

    private void classify(String characters, byte kind) {
        for (int i = 0; i < characters.length(); i++) {
            classes[characters.charAt(i)] = kind;
        }
    }

    private static byte[] standardClasses() {
        byte[] classes = new byte[CHARACTERS];
        for (int c = 0; c < CHARACTERS; c++) {
            classes[c] = Chars.continuesName(c) ? NAME : Chars.isBlank(c) ? BLANK : PUNCTUATION;
        }
        return classes;
    }
}
