package dev.tenon.web;

import dev.tenon.command.CommandLine;
import dev.tenon.command.Machines;
import dev.tenon.machine.Registry;
import dev.tenon.source.text.SourceFile;
import dev.tenon.source.text.Text;
import dev.tenon.target.Facts;
import dev.tenon.web.program.Program;
import dev.tenon.web.program.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes what the page's menu needs to know of each machine, from its description. It runs during the build. */
public final class MachineMenu {
    private static final int SAMPLE_LINES = 2;

    private MachineMenu() {}

    /** The arguments are the folder that has each machine's {@code sum-NAME.s}, and the file to write. */
    public static void main(String[] arguments) throws IOException {
        Machines machines = new Machines();
        List<Json> entries = new ArrayList<>();
        for (String name : Registry.NAMES) {
            Path example = Path.of(arguments[0], "sum-" + name + ".s");
            entries.add(describe(machines, name, new SourceFile(example.toString(), Files.readAllBytes(example))));
        }
        Files.writeString(Path.of(arguments[1]), entries.toString());
    }

    private static Json describe(Machines machines, String name, SourceFile example) {
        Facts facts = machines.named(name).description().facts("machine");
        String triple = Text.words(facts.text("triples")).get(0);
        String comment = CommandLine.parse(machines, triple, List.of())
                .configuration()
                .machine()
                .conventions()
                .syntax()
                .commentStart();
        return new Json()
                .put("id", name)
                .put("title", facts.text("title"))
                .put("triple", triple)
                .put("comment", comment)
                .put("option", facts.text("cpu-option"))
                .put(
                        "sample",
                        sampleOf(new Request(machines, example, triple, List.of(), Map.of(), LocalDateTime.MIN)));
    }

    private static String sampleOf(Request example) {
        Program program = Program.of("gnu", example);
        if (program.rows().isEmpty()) {
            throw new IllegalStateException(example.source().name() + " does not assemble: " + program.reports());
        }
        return program.rows().stream()
                .limit(SAMPLE_LINES)
                .map(row -> HexFormat.ofDelimiter(" ").formatHex(row.bytes()))
                .collect(Collectors.joining(" "));
    }
}
