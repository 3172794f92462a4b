package dev.tenon.tablegen;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Writes the Java that holds what has been packed. */
final class SourceWriter {
    /** A class file holds at most 65,535 bytes in a string, and a unit takes up to three. */
    private static final int UNITS_PER_STRING = 1 << 14;

    /** Added to each unit, to keep out the control characters, which C does not take in its wide strings. */
    private static final int FIRST_CHARACTER = 0xA0;

    private static final String DESCRIPTION = """
            package dev.tenon.machine.%s;

            /** Generated from the description and the tables of this machine. */
            public final class %s extends dev.tenon.target.Description {
            %s
                @Override
                public String lines(String keyword) {
                    return switch (keyword) {
            %s            default -> "";
                    };
                }

                @Override
                public String[] packedTable() {
                    return new String[] {
                        "%s"
                    };
                }
            }
            """;

    private static final String REGISTRY = """
            package dev.tenon.machine;

            /** Generated from the descriptions. Nothing of a machine is loaded until it is opened. */
            public final class Registry {
                /** The machines, which the methods know by their places here. */
                public static final java.util.List<String> NAMES = java.util.List.of(%s);

                private Registry() {}

                /** What a machine's triples may start with. A name that ends in a star stands for all that start so. */
                public static String tripleStarts(int machine) {
                    return switch (machine) {
            %s            default -> throw new IndexOutOfBoundsException();
                    };
                }

                public static dev.tenon.target.Description description(int machine) {
                    return switch (machine) {
            %s            default -> throw new IndexOutOfBoundsException();
                    };
                }

                public static dev.tenon.machine.common.Architecture open(int machine, dev.tenon.target.Description description) {
                    return switch (machine) {
            %s            default -> throw new IndexOutOfBoundsException();
                    };
                }
            }
            """;

    private final Path root;

    SourceWriter(Path root) {
        this.root = root.resolve(Path.of("dev", "tenon", "machine"));
    }

    void writeDescription(Description description, List<Integer> units) throws IOException {
        StringBuilder constants = new StringBuilder();
        StringBuilder cases = new StringBuilder();
        for (Map.Entry<String, String> text : description.packed().entrySet()) {
            String constant = constantName(text.getKey()) + "_LINES";
            constants.append("    static final String " + constant + " = " + quoted(text.getValue()) + ";\n");
            cases.append("            case " + quoted(text.getKey()) + " -> " + constant + ";\n");
        }
        List<String> traits = description.traits();
        for (int bit = Keywords.TRAITS.size(); bit < traits.size(); bit++) {
            constants.append("    static final int " + constantName(traits.get(bit)) + " = 1 << " + bit + ";\n");
        }
        String name = classOf(description);
        write(
                root.resolve(description.name).resolve(name + ".java"),
                DESCRIPTION.formatted(description.name, name, constants, cases, escaped(units)));
    }

    void writeRegistry(List<Description> machines) throws IOException {
        String names = machines.stream().map(machine -> quoted(machine.name)).collect(Collectors.joining(", "));
        String starts = cases(machines, machine -> quoted(String.join(" ", machine.names("triple"))));
        String descriptions =
                cases(machines, machine -> "new dev.tenon.machine." + machine.name + "." + classOf(machine) + "()");
        String openings = cases(machines, SourceWriter::opening);
        write(root.resolve("Registry.java"), REGISTRY.formatted(names, starts, descriptions, openings));
    }

    private static String opening(Description machine) {
        String prefix = "dev.tenon.machine." + machine.name + ".";
        String hooks = machine.fact("machine", "hooks");
        String own = hooks.contains(".") ? "dev.tenon.machine." + hooks : prefix + hooks;
        String architecture = hooks.isEmpty() ? "dev.tenon.machine.common.TableArchitecture" : own;
        return "new " + architecture + "(description)";
    }

    private static String cases(List<Description> machines, Function<Description, String> value) {
        StringBuilder out = new StringBuilder();
        for (int i = 0; i < machines.size(); i++) {
            out.append("            case " + i + " -> " + value.apply(machines.get(i)) + ";\n");
        }
        return out.toString();
    }

    private static String classOf(Description machine) {
        return Character.toUpperCase(machine.name.charAt(0)) + machine.name.substring(1) + "Description";
    }

    private static String constantName(String word) {
        return word.toUpperCase(Locale.ROOT).replace('-', '_');
    }

    private static String quoted(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
    }

    private static String escaped(List<Integer> units) {
        StringBuilder out = new StringBuilder();
        for (int i = 0; i < units.size(); i++) {
            if (i > 0 && i % UNITS_PER_STRING == 0) {
                out.append("\",\n            \"");
            }
            out.append("\\u").append(HexFormat.of().toHexDigits((char) (units.get(i) + FIRST_CHARACTER)));
        }
        return out.toString();
    }

    /** A file that has not changed is left alone, so that it is not compiled again. */
    private static void write(Path file, String source) throws IOException {
        if (!Files.exists(file) || !Files.readString(file).equals(source)) {
            Files.createDirectories(file.getParent());
            Files.writeString(file, source);
        }
    }
}
