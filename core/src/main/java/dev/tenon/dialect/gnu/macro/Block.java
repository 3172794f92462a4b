package dev.tenon.dialect.gnu.macro;

import dev.tenon.assembly.Assembly;
import dev.tenon.dialect.gnu.scan.Inputs;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Origin;
import dev.tenon.source.text.Place;
import dev.tenon.source.text.Text;
import java.util.List;

/**
 * The statements between a directive and the one that closes it, kept to be read later.
 *
 * @param origin the text that the block was found in
 * @param firstLine the line of that text that the block starts on
 */
record Block(Bytes text, Origin origin, int firstLine, int statements) {

    /** Collects statements up to the {@code closer} that matches; the {@code openers} nest. */
    static Block collect(Assembly assembly, Inputs inputs, List<String> openers, String closer, Runnable lineMarker) {
        Cursor cursor = assembly.cursor();
        Place start = cursor.place();
        Origin origin = inputs.top().origin();
        Bytes text = new Bytes();
        int line = start.line();
        int statements = 0;
        int depth = 1;
        while (inputs.nextStatementOfThisText()) {
            text.add(cursor.line() > line ? '\n' : assembly.syntax().separator());
            if (cursor.line() > line + 1) {
                text.addRepeated('\n', cursor.line() - line - 1);
            }
            line = cursor.line();
            int labelsEnd = skipLabels(cursor);
            if (labelsEnd == 0
                    && assembly.syntax().bareLabels()
                    && !inputs.top().statementIsIndented()) {
                // GNU as drops such a label from the line that closes a block.
                cursor.word();
                cursor.next();
            }
            String directive = directiveAt(cursor, assembly.syntax().bareDirectives());
            if (!directive.isEmpty()) {
                depth += openers.contains(directive) ? 1 : 0;
                depth -= directive.equals(closer) ? 1 : 0;
            }
            if (depth == 0) {
                text.add(cursor.text(), 0, labelsEnd);
                text.add('\n');
                // GNU as lets the macro's name, or anything else, follow.
                cursor.rest();
                return new Block(text, origin, start.line(), statements + (labelsEnd > 0 ? 1 : 0));
            }
            if (inputs.top().statementIsIndented()) {
                text.add(' ');
            }
            text.add(cursor.text(), 0, cursor.end());
            statements += cursor.end() > 0 ? 1 : 0;
            if (directive.equals(".linefile")) {
                lineMarker.run();
            }
        }
        cursor.returnTo(start);
        throw new SourceError(Problem.BLOCK, "the text ends before the " + closer + " that closes this");
    }

    /** With its dot, and in lower case; nothing if no directive can be here. */
    private static String directiveAt(Cursor cursor, boolean mayBeBare) {
        if (cursor.peek() == '.') {
            return Text.lower(cursor.word());
        }
        return mayBeBare ? "." + Text.lower(cursor.word()) : "";
    }

    private static int skipLabels(Cursor cursor) {
        for (int end = cursor.nameEnd(); end > cursor.at() && cursor.text()[end] == ':'; end = cursor.nameEnd()) {
            cursor.moveTo(end + 1);
            cursor.next();
        }
        return cursor.at();
    }
}
