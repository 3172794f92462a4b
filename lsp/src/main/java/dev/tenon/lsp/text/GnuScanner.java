package dev.tenon.lsp.text;

import dev.tenon.target.Syntax;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** GNU syntax, with the comments and separators of a machine's description. */
public final class GnuScanner extends Scanner {
    private static final Pattern PREPROCESSOR_LINE = Pattern.compile(
            "\\s*#\\s*(define|undef|include|include_next|if|ifdef|ifndef|elif|else|endif|error|warning|pragma)\\b");
    private static final Pattern NEARBY = Pattern.compile("\\d+[fb]");

    private final Syntax syntax;
    private final boolean isPreprocessed;
    private final Predicate<String> isKnown;
    private boolean inBlockComment;
    private boolean expectsOperation;

    /** Whether a dot or a dollar sign is part of a word depends on the names and registers that are known. */
    public GnuScanner(Syntax syntax, boolean isPreprocessed, Predicate<String> isKnown) {
        this.syntax = syntax;
        this.isPreprocessed = isPreprocessed;
        this.isKnown = isKnown;
    }

    @Override
    void scanLine() {
        expectsOperation = true;
        if (inBlockComment) {
            blockComment(0);
        } else if (isPreprocessed && line.indexOf('#') >= 0) {
            preprocessorDirective();
        }
        while (at < line.length()) {
            step(peek(at));
        }
    }

    private void preprocessorDirective() {
        Matcher directive = PREPROCESSOR_LINE.matcher(line);
        if (directive.lookingAt()) {
            at = line.indexOf('#');
            take(directive.end(), Token.Role.KEYWORD);
            expectsOperation = false;
            at = skipBlanks(at);
            if (directive.group(1).startsWith("include") && peek(at) == '<') {
                take(line.indexOf('>', at) + 1, Token.Role.STRING);
            }
        }
    }

    private void step(char c) {
        if (line.startsWith("/*", at)) {
            blockComment(at + 2);
        } else if (startsLineComment(c)) {
            take(line.length(), Token.Role.COMMENT);
        } else if (c == '"') {
            string();
        } else if (c == '\'' && !syntax.plainApostrophe()) {
            int end = at + (peek(at + 1) == '\\' ? 3 : 2);
            take(peek(end) == '\'' ? end + 1 : end, Token.Role.STRING);
        } else if (c == '\\') {
            parameter();
        } else if (c == '%' && isKnown.test(line.substring(at, nameEnd(at + 1)))) {
            take(nameEnd(at + 1), Token.Role.NAME);
        } else if (continuesName(c)) {
            word();
        } else {
            expectsOperation |= c == syntax.separator();
            at++;
        }
    }

    private boolean startsLineComment(char c) {
        if ((line.startsWith("//", at) && (isPreprocessed || syntax.slashComments()))
                || (line.startsWith("--", at) && syntax.dashComments())) {
            return true;
        }
        boolean isFirst = expectsOperation && (c == '#' || c == syntax.lineCommentCharacter());
        return isFirst || c == syntax.commentCharacter() || (c == '#' && syntax.hashComments());
    }

    private void blockComment(int from) {
        int end = line.indexOf("*/", from);
        inBlockComment = end < 0;
        take(inBlockComment ? line.length() : end + 2, Token.Role.COMMENT);
    }

    private void string() {
        int end = at + 1;
        while (end < line.length() && peek(end) != '"') {
            end += peek(end) == '\\' ? 2 : 1;
        }
        take(end + 1, Token.Role.STRING);
    }

    /** In {@code \name\().4s} and {@code .L\@}, what follows the backslash is no comment and no name. */
    private void parameter() {
        at++;
        if (nameEnd(at) > at) {
            take(nameEnd(at), Token.Role.PARAMETER);
        } else {
            at += line.startsWith("()", at) ? 2 : 1;
        }
        expectsOperation &= !isBlank(peek(at));
    }

    private void word() {
        int end = nameEnd(at);
        String word = line.substring(at, end);
        boolean isLabel = expectsOperation && peek(skipBlanks(end)) == ':';
        if (isDigit(word.charAt(0))) {
            take(end, roleOfNumber(word, isLabel));
        } else if (isLabel || (at == 0 && syntax.bareLabels() && isKnown.test(word))) {
            take(end, Token.Role.LABEL);
        } else if (expectsOperation) {
            expectsOperation = peek(end) == '\\';
            take(end, Token.Role.OPERATION);
        } else {
            operand(word);
        }
    }

    private static Token.Role roleOfNumber(String word, boolean isLabel) {
        if (isLabel) {
            return Token.Role.NEARBY_LABEL;
        }
        return NEARBY.matcher(word).matches() ? Token.Role.NEARBY_USE : Token.Role.NUMBER;
    }

    /** A dollar sign may mark an immediate value, and a dot a suffix, as in {@code $size} and {@code v0.4s}. */
    private void operand(String word) {
        int end = at + word.length();
        int dot = word.lastIndexOf('.');
        if (isKnown.test(word)) {
            take(end, Token.Role.NAME);
        } else if (word.startsWith("$")) {
            at++;
        } else if (dot > 0 && isKnown.test(word.substring(0, dot))) {
            take(at + dot, Token.Role.NAME);
            at = end;
        } else {
            take(end, Token.Role.NAME);
        }
    }

    @Override
    boolean continuesName(char c) {
        if (c == syntax.separator() || c == syntax.commentCharacter()) {
            return false;
        }
        boolean isSign = c == '_' || c == '.' || c == '$' || (c != 0 && c == syntax.nameCharacter());
        return isSign || Character.isLetterOrDigit(c);
    }
}
