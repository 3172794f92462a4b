package dev.tenon.dialect.gnu.ti;

import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.SourceFile;
import dev.tenon.source.text.Text;

/** A library of macros: source files that ar has put together. */
final class Archive {
    private static final String MARK = "!<arch>\n";
    private static final int HEADER_SIZE = 60;
    private static final int SIZE_AT = 48;
    private static final int SIZE_DIGITS = 10;

    private Archive() {}

    /** The members, one after the other. */
    static SourceFile textOf(SourceFile library) {
        byte[] content = library.content();
        if (content.length < MARK.length()
                || !Text.decode(content, 0, MARK.length()).equals(MARK)) {
            throw new SourceError(Problem.FILE, Text.quote(library.name()) + " is no archive; ar makes one");
        }
        Bytes text = new Bytes();
        int at = MARK.length();
        while (at < content.length) {
            int start = at + HEADER_SIZE;
            long size = start > content.length ? -1 : sizeAt(content, at + SIZE_AT);
            if (size < 0 || start + size > content.length) {
                throw new SourceError(Problem.FILE, "the archive " + Text.quote(library.name()) + " is damaged");
            }
            // The tables of symbols and of long names have a slash and no number for a name.
            if (content[at] != '/' || Chars.isDigit(content[at + 1])) {
                text.add(content, start, start + (int) size);
                text.add('\n');
            }
            at = start + (int) (size + size % 2);
        }
        return new SourceFile(library.name(), text.toArray());
    }

    private static long sizeAt(byte[] content, int at) {
        String digits = Text.decode(content, at, at + SIZE_DIGITS).trim();
        return !digits.isEmpty() && digits.chars().allMatch(Chars::isDigit) ? Long.parseLong(digits) : -1;
    }
}
