package dev.tenon.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tenon.command.Machines;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the recorded cases to GNU as: the same object, or an error from both. */
class GnuAsComparisonIT {
    @TempDir
    Path folder;

    static Stream<Arguments> cases() throws IOException {
        List<Arguments> cases = new ArrayList<>();
        try (Stream<Path> files = Files.list(Programs.ROOT.resolve("cases"))) {
            for (Path file : files.filter(path -> Files.isRegularFile(path) && !path.endsWith("departures.txt"))
                    .sorted()
                    .toList()) {
                String name = file.getFileName().toString().replace(".txt", "");
                String target = name.matches("arm|language") ? "arm-none-eabi" : name + "-linux-gnu";
                Pattern.compile("^== ", Pattern.MULTILINE)
                        .splitAsStream(Files.readString(file))
                        .skip(1)
                        .forEach(text -> cases.add(Arguments.of(target, text)));
            }
        }
        return cases.stream();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void givesTheSameObject(String target, String text) throws IOException {
        Programs.require(target + "-as");
        String head = text.lines().findFirst().orElseThrow();
        Files.write(
                folder.resolve("t.s"),
                text.lines().skip(1).filter(line -> !line.startsWith("=> ")).toList());
        String options = head.contains("|") ? head.substring(head.indexOf('|') + 1) : "";
        int status = Programs.run(folder, "sh", "-c", target + "-as t.s -o gnu.o " + options)
                .status();

        List<String> arguments =
                new ArrayList<>(List.of("as", "--target=" + target, "--producer=GNU AS 2.40", "t.s", "-o", "tenon.o"));
        Pattern.compile(" ")
                .splitAsStream(options)
                .filter(option -> !option.isEmpty())
                .forEach(arguments::add);
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        assertEquals(
                status,
                Main.run(
                        arguments,
                        new JvmHost(folder, InputStream.nullInputStream(), messages, messages),
                        new Machines()),
                head);
        if (status == 0) {
            assertArrayEquals(
                    Files.readAllBytes(folder.resolve("gnu.o")), Files.readAllBytes(folder.resolve("tenon.o")), head);
        }
    }
}
