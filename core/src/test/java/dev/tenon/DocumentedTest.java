package dev.tenon;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.MachineOptions;
import dev.tenon.assembly.Settings;
import dev.tenon.debug.DebugOptions;
import dev.tenon.dialect.gnu.GnuOptions;
import dev.tenon.dialect.gnu.GnuReader;
import dev.tenon.machine.arm.ArmKnowledge;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the docs, the code and the tests to one list of directives and options. */
class DocumentedTest {
    private static final Path ROOT = Path.of(System.getProperty("tenon.root"));

    private static Set<String> documented(String start) throws IOException {
        Set<String> names = new TreeSet<>();
        for (String page : List.of("options.md", "directives.md", "arm.md")) {
            Pattern.compile("`(" + Pattern.quote(start) + "[^` ]+)`")
                    .matcher(Files.readString(ROOT.resolve("docs").resolve(page)))
                    .results()
                    .forEach(match -> names.add(match.group(1)));
        }
        return names;
    }

    private static String textOfTests() throws IOException {
        StringBuilder text = new StringBuilder();
        for (String folder : List.of("cases", "core/src/test", "cli/src/test")) {
            try (Stream<Path> files = Files.walk(ROOT.resolve(folder))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    // Expectations and comments exercise nothing.
                    Files.readAllLines(file).stream()
                            .filter(line -> !line.matches("\\s*(=>|//|/?\\*).*"))
                            .forEach(line -> text.append(line).append('\n'));
                }
            }
        }
        return text.toString();
    }

    @Test
    void theDocsListExactlyTheDirectivesThatThereAre() throws IOException {
        MachineOptions arm = new ArmKnowledge().optionsFor("arm");
        Assembly assembly = new Assembly(new Settings(), arm.target());
        GnuReader reader = new GnuReader(assembly, arm, new GnuOptions(), new DebugOptions(), name -> new byte[0]);
        assertEquals(new TreeSet<>(reader.directiveNames()), documented("."));
    }

    @Test
    void everyDirectiveAndOptionInTheDocsIsUsedByATest() throws IOException {
        String tests = textOfTests();
        Set<String> names = documented(".");
        names.addAll(documented("-"));
        assertTrue(names.size() > 300);
        names.removeIf(name -> Pattern.compile("(?<=[\\s\"';:])" + Pattern.quote(name) + "(?![\\w.+(-])")
                .matcher(tests)
                .find());
        assertEquals(Set.of(), names);
    }
}
