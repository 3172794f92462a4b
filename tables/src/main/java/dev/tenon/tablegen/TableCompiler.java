package dev.tenon.tablegen;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Checks each machine's tables, and packs them into a class of string constants. It runs during the build. */
public final class TableCompiler {
    /** A class file holds at most 65,535 bytes in a string, and a unit takes up to three. */
    private static final int UNITS_PER_STRING = 1 << 14;

    /** Added to each unit, to keep out the control characters, which C does not take in its wide strings. */
    private static final int FIRST_CHARACTER = 0xA0;

    private TableCompiler() {}

    /** The arguments are a folder with one folder of {@code .table} files per machine, and the folder to write to. */
    public static void main(String[] arguments) throws IOException {
        for (Path machine : sorted(Path.of(arguments[0]))) {
            TableReader reader = new TableReader();
            for (Path file : sorted(machine)) {
                reader.read(file.toString(), Files.readAllLines(file));
            }
            String name = machine.getFileName().toString();
            String className = Character.toUpperCase(name.charAt(0)) + name.substring(1) + "Table";
            Path target = Path.of(arguments[1], "dev", "tenon", "machine", name, className + ".java");
            String source = javaSource(name, className, new Packer().pack(compile(reader)));
            if (!Files.exists(target) || !Files.readString(target).equals(source)) {
                Files.createDirectories(target.getParent());
                Files.writeString(target, source);
            }
        }
    }

    static List<CompiledForm> compile(TableReader reader) {
        Families families = new Families(reader.sets);
        List<CompiledForm> forms = new ArrayList<>();
        Map<String, List<CompiledForm>> byShape = new HashMap<>();
        for (Row family : reader.rows) {
            for (Row row : families.expand(family)) {
                CompiledForm form = CompiledForm.of(reader.inBits(row), reader.shorthands, reader.implicitField);
                List<CompiledForm> alike = byShape.computeIfAbsent(form.shape(), unused -> new ArrayList<>());
                for (CompiledForm earlier : alike) {
                    if (earlier.hides(form)) {
                        throw new TableException(
                                row.where(), "'" + row.syntax() + "' is unreachable after " + earlier.where());
                    }
                }
                alike.add(form);
                forms.add(form);
            }
        }
        return forms;
    }

    private static String javaSource(String machine, String className, List<Integer> units) {
        StringBuilder out = new StringBuilder();
        out.append("package dev.tenon.machine.").append(machine).append(";\n\n");
        out.append("/** Generated from the tables of this machine. */\n");
        out.append("final class ").append(className).append(" {\n");
        out.append("    private ").append(className).append("() {}\n\n");
        out.append("    static String[] packed() {\n        return new String[] {\n            \"");
        for (int i = 0; i < units.size(); i++) {
            if (i > 0 && i % UNITS_PER_STRING == 0) {
                out.append("\",\n            \"");
            }
            out.append("\\u").append(HexFormat.of().toHexDigits((char) (units.get(i) + FIRST_CHARACTER)));
        }
        return out.append("\"\n        };\n    }\n}\n").toString();
    }

    private static List<Path> sorted(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        }
    }
}
