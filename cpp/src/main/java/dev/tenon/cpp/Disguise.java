package dev.tenon.cpp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tenon.source.text.Encodings;
import dev.tenon.source.text.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Hides from a preprocessor for C what assembly has and C lacks: a {@code #} that starts a comment or a number, a quote
 * with no partner, a {@code $} before a name, and numbers such as {@code 1b}. Each byte is a character here, so those
 * above 255 are free to stand in.
 */
final class Disguise {
    /** Added to a character of a string to make it one that means nothing. */
    private static final char MEANINGLESS = 0xE000;

    /** The same for a character outside strings, which becomes a character constant so as to be a token of C. */
    private static final char QUOTED = 0xE100;

    /** A letter that turns a number into a name. */
    private static final String LETTER = "\u03A9";

    private static final String DIRECTIVES =
            "define|undef|include|include_next|if|ifdef|ifndef|elif|else|endif|error|warning|pragma|line";

    /** The pieces with no name stay as they are, and keep the others from being found inside them. */
    private static final Pattern PIECE = Pattern.compile(
            String.join(
                    "|",
                    "(?s:/\\*.*?\\*/)",
                    "//.*",
                    "\\\\\\n[ \\t]*",
                    "(?<end>\\n)",
                    "^[ \\t]*#[ \\t]*define[ \\t]+\\w+(?<parameters>\\([^)]*\\)|)",
                    "^[ \\t]*#[ \\t]*include(_next)?[ \\t]*<.*?>",
                    "^[ \\t]*#[ \\t]*(?<directive>" + DIRECTIVES + ")\\b",
                    "(?<hash>#)(?=[ \\t]*(?<operand>\\w*))#?",
                    "(?<string>\"([^\"\\\\\\n]++|\\\\(?s:.))*+\")",
                    "'([^'\\\\\\n]|\\\\.)'",
                    "[A-Za-z_]\\w*",
                    "(?<number>\\d[\\w.]*)",
                    "(?<stray>['\"$@`\\\\\\x00-\\x08\\x0E-\\x1F\\x7F-\\xFF]|\\.(?=\\d))"),
            Pattern.MULTILINE | Pattern.UNIX_LINES);

    private static final Pattern C_INTEGER = Pattern.compile("(?i)(0x\\p{XDigit}+|0[0-7]*|[1-9]\\d*)(u?l{0,2})");
    private static final Pattern ESCAPE = Pattern.compile("\\\\[^\\n]");

    /** The names that a {@code #} makes a string of, while a macro is being defined. */
    private final List<String> parameters = new ArrayList<>();

    /** Where each {@code #if} stands that has no {@code #endif} yet. */
    private final Deque<Integer> openConditionals = new ArrayDeque<>();

    private final String plain;
    private final String disguised;
    private boolean isInDefinition;

    Disguise(byte[] source) {
        int start = Encodings.textStart(source);
        plain = new String(source, start, Encodings.textEnd(source) - start, ISO_8859_1).replace("\r\n", "\n");
        disguised = replace(PIECE, plain + "\n", this::of);
    }

    /** The browser's class library has no {@code replaceAll} that takes a function. */
    private static String replace(Pattern pattern, String text, Function<Matcher, String> replacement) {
        StringBuilder out = new StringBuilder();
        int copied = 0;
        for (Matcher match = pattern.matcher(text); match.find(); copied = match.end()) {
            out.append(text, copied, match.start()).append(replacement.apply(match));
        }
        return out.append(text, copied, text.length()).toString();
    }

    String text() {
        return disguised;
    }

    /** The line of an {@code #if} that is never closed, of which the library says nothing. */
    Optional<Integer> unclosedLine() {
        return Optional.ofNullable(openConditionals.peek())
                .map(at -> Text.split(plain.substring(0, at), '\n').size());
    }

    private String of(Matcher piece) {
        String text = piece.group();
        if (piece.group("end") != null) {
            isInDefinition = false;
            parameters.clear();
        } else if (piece.group("parameters") != null) {
            isInDefinition = true;
            parameters.addAll(List.of(piece.group("parameters").split("\\W+")));
            parameters.remove("");
            parameters.add("__VA_ARGS__");
        } else if ("endif".equals(piece.group("directive"))) {
            openConditionals.poll();
        } else if (piece.group("directive") != null && piece.group("directive").startsWith("if")) {
            openConditionals.push(piece.start());
        } else if (piece.group("hash") != null) {
            boolean isOperator = text.length() == 2 ? isInDefinition : parameters.contains(piece.group("operand"));
            return isOperator ? text : quoted('#').repeat(text.length());
        } else if (piece.group("stray") != null) {
            return quoted(text.charAt(0));
        } else if (piece.group("string") != null) {
            return replace(
                    ESCAPE, text, escape -> hidden('\\') + hidden(escape.group().charAt(1)));
        } else if (piece.group("number") != null && !C_INTEGER.matcher(text).matches()) {
            return LETTER + text.replace(".", LETTER + "_" + LETTER);
        }
        return text;
    }

    private static String hidden(char character) {
        return String.valueOf((char) (MEANINGLESS + character));
    }

    private static String quoted(char character) {
        return "'" + (char) (QUOTED + character) + "'";
    }

    static String takeOff(String disguised) {
        String text = disguised
                .replace(LETTER + "_" + LETTER, ".")
                .replace(LETTER, "")
                .replaceAll("'([\\uE100-\\uE1FF])'", "$1");
        byte[] bytes = new byte[text.length()];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) text.charAt(i);
        }
        return Text.decode(bytes);
    }
}
