package dev.tenon.cli.gcc;

import dev.tenon.cpp.Preprocessed;
import dev.tenon.source.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Preprocesses a file with {@code gcc -E}. */
public final class GccPreprocessor {
    private static final Pattern MESSAGE =
            Pattern.compile("(?m)^(.+?)(?::(\\d{1,9}))?(?::(\\d{1,9}))?: (fatal error|error|warning): (.*)$");

    private GccPreprocessor() {}

    /** Empty if this GCC refuses the options, as one for Linux does a microcontroller. */
    public static Optional<Preprocessed> run(Gcc gcc, String file, List<String> options) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("-E", "-x", "assembler-with-cpp"));
        arguments.addAll(List.of("-fdiagnostics-color=never", "-fno-diagnostics-show-option", "-ftabstop=1"));
        arguments.addAll(options);
        arguments.add(file.startsWith("-") || file.startsWith("@") ? "./" + file : file);
        Gcc.Answer answer = gcc.run(arguments);
        List<Preprocessed.Message> messages = MESSAGE.matcher(answer.messages())
                .results()
                .filter(found -> found.group(2) != null || found.group(1).startsWith("<"))
                .map(found -> new Preprocessed.Message(
                        !found.group(4).equals("warning"),
                        found.group(1),
                        found.group(2) == null ? 0 : Integer.parseInt(found.group(2)),
                        found.group(3) == null ? 0 : Math.max(0, Integer.parseInt(found.group(3)) - 1),
                        found.group(5)))
                .toList();
        Preprocessed result = new Preprocessed(Text.decode(answer.output()), messages);
        return answer.succeeded() || result.hasFailed() ? Optional.of(result) : Optional.empty();
    }
}
