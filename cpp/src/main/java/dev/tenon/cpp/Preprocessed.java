package dev.tenon.cpp;

import dev.tenon.source.diagnostics.Diagnostics;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.Report;
import dev.tenon.source.text.FileSource;
import dev.tenon.source.text.Origin;
import dev.tenon.source.text.Place;
import dev.tenon.source.text.SourceFile;
import dev.tenon.source.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a preprocessor has made of a source. Line markers in the text say where each line comes from. */
public record Preprocessed(String text, List<Message> messages) {
    private static final Pattern MARKER = Pattern.compile("# (\\d{1,9}) \"(.*)\"[ \\d]*");

    /** An error or a warning. The column counts bytes from 0. */
    public record Message(boolean isError, String file, int line, int column, String text) {}

    public boolean hasFailed() {
        return messages.stream().anyMatch(Message::isError);
    }

    /** What the assembler reads. */
    public SourceFile source(String sourceName, FileSource files) {
        Map<String, List<String>> lines = new HashMap<>();
        String spaced = withOriginalSpacing(name -> lines.computeIfAbsent(name, unused -> linesOf(name, files)));
        return new SourceFile(sourceName, Text.encode(spaced));
    }

    /** The text says where to get a header that is missing. */
    public List<Report> reports(String whereHeadersAre, FileSource files) {
        List<Report> reports = new ArrayList<>();
        for (Message message : messages) {
            Problem problem = problemOf(message.text());
            String advice = problem == Problem.FILE ? "\n-I FOLDER adds a place to look" + whereHeadersAre : "";
            Place place = message.file().startsWith("<")
                    ? Place.NOWHERE
                    : new Place(
                            new Origin(read(message.file(), files), Place.NOWHERE), message.line(), message.column());
            Report report = Diagnostics.error(problem, place, message.text() + advice);
            reports.add(message.isError() ? report : report.asWarning());
        }
        return reports;
    }

    private static Problem problemOf(String message) {
        if (message.startsWith("#error") || message.startsWith("#warning")) {
            return Problem.REQUESTED;
        }
        return message.endsWith("No such file or directory") ? Problem.FILE : Problem.MACRO;
    }

    private static List<String> linesOf(String name, FileSource files) {
        return Text.split(Text.decode(read(name, files).content()), '\n');
    }

    /** A line marker may name what is no file. */
    private static SourceFile read(String name, FileSource files) {
        try {
            return new SourceFile(name, files.read(name));
        } catch (IOException e) {
            return new SourceFile(name, new byte[0]);
        }
    }

    /** The text, in which a line that has only lost blanks and a comment gets its blanks back, so that columns are right. */
    private String withOriginalSpacing(Function<String, List<String>> linesOfFile) {
        StringBuilder out = new StringBuilder();
        List<String> originals = List.of();
        int index = 0;
        for (String line : Text.split(text, '\n')) {
            Matcher marker = MARKER.matcher(line);
            if (marker.matches()) {
                originals = linesOfFile.apply(marker.group(2).replaceAll("\\\\(.)", "$1"));
                index = Integer.parseInt(marker.group(1)) - 1;
                out.append(line);
            } else {
                out.append(index >= 0 && index < originals.size() ? respaced(line, originals.get(index)) : line);
                index++;
            }
            out.append('\n');
        }
        return out.toString();
    }

    private static String respaced(String line, String original) {
        String words = line.strip();
        int at = skipBlanks(original, 0);
        int next = 0;
        while (next < words.length()) {
            int afterBlanks = skipBlanks(words, next);
            if (afterBlanks > next && skipBlanks(original, at) > at) {
                next = afterBlanks;
                at = skipBlanks(original, at);
            } else if (at < original.length() && original.charAt(at) == words.charAt(next)) {
                at++;
                next++;
            } else {
                return line;
            }
        }
        boolean isWhole = original.substring(at).matches("\\s*(/[/*].*\\s*)?");
        return isWhole ? original.substring(0, at) : line;
    }

    private static int skipBlanks(String text, int from) {
        int at = from;
        while (at < text.length() && (text.charAt(at) == ' ' || text.charAt(at) == '\t')) {
            at++;
        }
        return at;
    }
}
