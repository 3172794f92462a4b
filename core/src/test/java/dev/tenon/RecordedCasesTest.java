package dev.tenon;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.tenon.source.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the cases in {@code cases/*.txt}. Each is a title with options, some source, and what must come of it. Every
 * expectation there (but for the departures) is from GNU as, and {@code GnuAsComparisonIT} compares the whole objects.
 */
class RecordedCasesTest {
    record Case(String target, String title, List<String> options, String source, List<String> expectations) {
        @Override
        public String toString() {
            return title;
        }
    }

    static List<Case> cases() throws IOException {
        List<Case> cases = new ArrayList<>();
        try (Stream<Path> files = Files.list(Path.of(System.getProperty("tenon.root"), "cases"))) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                Pattern.compile("^== ", Pattern.MULTILINE)
                        .splitAsStream(Files.readString(file))
                        .skip(1)
                        .map(text -> parse(targetOf(file), text))
                        .forEach(cases::add);
            }
        }
        return cases;
    }

    private static String targetOf(Path file) {
        String name = file.getFileName().toString().replace(".txt", "");
        return name.matches("arm|language|departures") ? "arm-none-eabi" : name + "-linux-gnu";
    }

    private static Case parse(String target, String text) {
        List<String> lines = text.lines().toList();
        List<String> head = Text.split(lines.get(0) + "|", '|');
        String source =
                lines.stream().skip(1).filter(line -> !line.startsWith("=> ")).collect(Collectors.joining("\n"));
        List<String> expectations = lines.stream()
                .filter(line -> line.startsWith("=> "))
                .map(line -> line.substring(3))
                .toList();
        return new Case(target, head.get(0), Text.words(head.get(1)), source, expectations);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void givesWhatWasRecorded(Case recorded) {
        Assembled assembled = Assembled.of(
                Assembler.forTarget(recorded.target(), recorded.options().toArray(String[]::new)), recorded.source());
        assertFalse(recorded.expectations().isEmpty());
        for (String expectation : recorded.expectations()) {
            List<String> words = Text.words(expectation.substring(0, expectation.indexOf(':')));
            String actual =
                    switch (words.get(0)) {
                        case "bytes" -> assembled.hex(words.get(1));
                        case "relocations" -> assembled.relocations(words.get(1));
                        case "section" -> assembled.describe(words.get(1));
                        case "symbol" -> assembled.symbol(words.get(1));
                        case "symbols" -> assembled.symbols();
                        case "sections" ->
                            String.join(" ", assembled.sections()).trim();
                        case "lines" -> assembled.lines();
                        default -> throw new IllegalArgumentException(expectation);
                    };
            assertEquals(expectation.substring(expectation.indexOf(':') + 1).trim(), actual, expectation);
        }
    }
}
