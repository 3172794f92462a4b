package dev.tenon.lsp.project;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A {@code compile_commands.json}: the command that a build runs for each of its sources. */
final class CompileCommands {
    static final String NAME = "compile_commands.json";

    private static final Pattern WORD =
            Pattern.compile("(?:[^\\s'\"\\\\]++|\\\\.|'[^']*+'|\"(?:[^\"\\\\]++|\\\\.)*+\")++");
    private static final Pattern QUOTING = Pattern.compile("\\\\(\\W)|'([^']*+)'|\"((?:[^\"\\\\]++|\\\\.)*+)\"");

    record Command(Path folder, List<String> words) {}

    /** A command is cut into words only when it is asked for: most are for C. */
    private record Entry(Path folder, JsonElement command) {}

    private final Map<Path, Entry> entries = new HashMap<>();

    /** Throws {@link FatalError} for a faulty file. */
    CompileCommands(Path file) throws IOException {
        try {
            for (JsonElement item : JsonParser.parseString(FileCache.textOf(Files.readAllBytes(file)))
                    .getAsJsonArray()) {
                JsonObject entry = item.getAsJsonObject();
                Path folder = file.resolveSibling(member(entry, "directory").getAsString());
                Path source = folder.resolve(member(entry, "file").getAsString());
                JsonElement command = member(entry, entry.has("arguments") ? "arguments" : "command");
                List<JsonElement> words =
                        command.isJsonArray() ? command.getAsJsonArray().asList() : List.of(command);
                if (!words.stream().allMatch(JsonElement::isJsonPrimitive)) {
                    throw new JsonParseException("a command is no text");
                }
                entries.putIfAbsent(source.normalize(), new Entry(folder.normalize(), command));
            }
        } catch (JsonParseException | IllegalStateException | UnsupportedOperationException | InvalidPathException e) {
            throw new FatalError(
                    Problem.OPTION,
                    file + " is not a JSON list of commands, each with a directory, a file and its arguments"
                            + "\nhave the build system write it again");
        }
    }

    private static JsonElement member(JsonObject entry, String key) {
        if (!entry.has(key)) {
            throw new JsonParseException(key);
        }
        return entry.get(key);
    }

    Optional<Command> commandFor(Path source) throws IOException {
        Entry entry = entries.get(source);
        if (entry == null && Files.exists(source)) {
            entry = entries.get(source.toRealPath());
        }
        return Optional.ofNullable(entry).map(found -> new Command(found.folder, wordsOf(found.command)));
    }

    private static List<String> wordsOf(JsonElement command) {
        return command.isJsonArray()
                ? command.getAsJsonArray().asList().stream()
                        .map(JsonElement::getAsString)
                        .toList()
                : split(command.getAsString());
    }

    /** As a shell does, but nothing is expanded. A backslash before a letter stays, for the paths of Windows. */
    static List<String> split(String command) {
        return WORD.matcher(command)
                .results()
                .map(word -> QUOTING.matcher(word.group()).replaceAll(part -> Matcher.quoteReplacement(unquoted(part))))
                .toList();
    }

    private static String unquoted(MatchResult part) {
        if (part.group(3) != null) {
            return part.group(3).replaceAll("\\\\([\"\\\\$`])", "$1");
        }
        return part.group(1) != null ? part.group(1) : part.group(2);
    }
}
