package dev.tenon.dialect.gnu.mri;

import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Text;
import dev.tenon.target.Syntax;
import java.util.ArrayList;
import java.util.List;

/**
 * One line, cut into MRI's fields. A name in the first column is a label, and a blank ends the operands.
 *
 * @param column where the operation starts
 * @param rest all that follows the operation, up to a comment that has a sign
 */
record Line(List<String> labels, String operation, int column, String rest) {
    private static final String COMMENT_STARTS = "*!#;|";

    static boolean isInName(int c) {
        return Chars.continuesName(c) || c == '?';
    }

    static int nameEnd(String text, int start) {
        int end = start;
        while (end < text.length() && isInName(Math.min(text.charAt(end), 0xFF))) {
            end++;
        }
        return end;
    }

    /** A semicolon starts a comment, and so does the machine's own character for that. */
    static Line of(String written, Syntax syntax) {
        String text = withoutComments(written, syntax.commentCharacter());
        List<String> labels = new ArrayList<>();
        int at = 0;
        while (true) {
            while (text.startsWith(" ", at)) {
                at++;
            }
            int end = nameEnd(text, at);
            if (end == at && (at == text.length() || COMMENT_STARTS.indexOf(text.charAt(at)) >= 0)) {
                return new Line(labels, "", at, "");
            }
            boolean hasColon = text.startsWith(":", end);
            if (end == at || (at > 0 && !hasColon)) {
                end = end == at ? at + 1 : end;
                return new Line(
                        labels, text.substring(at, end), at, text.substring(end).trim());
            }
            labels.add(text.substring(at, end));
            at = hasColon ? end + 1 : end;
        }
    }

    /** Blanks of any kind become spaces, and so does a comment in C's style. */
    private static String withoutComments(String text, char comment) {
        StringBuilder out = new StringBuilder();
        boolean isQuoted = false;
        int commentEnd = 0;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (!isQuoted && at >= commentEnd && text.startsWith("/*", at)) {
                commentEnd = text.indexOf("*/", at + 2) + 2;
            }
            if (at < commentEnd || (!isQuoted && c <= ' ')) {
                out.append(' ');
            } else if (!isQuoted && (c == ';' || c == comment)) {
                break;
            } else {
                isQuoted ^= c == '\'';
                out.append(c);
            }
        }
        return out.toString();
    }

    String name() {
        return Text.lower(operation);
    }

    String operands() {
        boolean isQuoted = false;
        for (int at = 0; at < rest.length(); at++) {
            isQuoted ^= rest.charAt(at) == '\'';
            if (!isQuoted && rest.charAt(at) == ' ') {
                return rest.substring(0, at);
            }
        }
        return rest;
    }

    /** The operands one by one. Commas in quotes or in angle brackets separate none, and those brackets are dropped. */
    List<String> arguments() {
        List<String> arguments = new ArrayList<>();
        StringBuilder argument = new StringBuilder();
        boolean isQuoted = false;
        int depth = 0;
        for (int at = 0; at < rest.length(); at++) {
            char c = rest.charAt(at);
            isQuoted ^= c == '\'' && depth == 0;
            if (!isQuoted && depth == 0 && c == ' ') {
                break;
            }
            if (!isQuoted && depth == 0 && c == ',') {
                arguments.add(argument.toString());
                argument.setLength(0);
            } else if (c == '<' && depth == 0 && argument.length() == 0) {
                depth++;
            } else {
                depth += depth > 0 && c == '<' ? 1 : 0;
                boolean closes = depth > 0 && c == '>' && --depth == 0;
                argument.append(closes ? "" : String.valueOf(c));
            }
        }
        if (!rest.isEmpty()) {
            arguments.add(argument.toString());
        }
        return arguments;
    }
}
