package dev.tenon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.command.AsCommand;
import dev.tenon.command.Host;
import dev.tenon.command.Machines;
import dev.tenon.command.Version;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The entry point on the JVM. */
public final class Main {
    private static final String USAGE = """
            Usage: tenon COMMAND [argument...]

              as                    assemble as GNU as 2.40 does; 'tenon as --help' lists the options
              --persistent_worker   serve requests in Bazel's JSON worker protocol
              --version             print the version

            Example: tenon as --target=arm-none-eabi -mcpu=cortex-m4 start.s -o start.o
            """;

    private Main() {}

    public static void main(String[] arguments) throws IOException {
        List<String> all = List.of(arguments);
        OutputStream out = new FileOutputStream(FileDescriptor.out);
        if (all.contains("--persistent_worker")) {
            List<String> common = new ArrayList<>(all);
            common.remove("--persistent_worker");
            new Worker(common).serve(System.in, out);
            return;
        }
        System.exit(run(
                all,
                new JvmHost(Path.of(""), System.in, out, new FileOutputStream(FileDescriptor.err)),
                new Machines()));
    }

    /** Runs one command, and returns its exit status. */
    static int run(List<String> arguments, Host host, Machines machines) {
        String command = arguments.isEmpty() ? "" : arguments.get(0);
        switch (command) {
            case "as" -> {
                return assemble(arguments.subList(1, arguments.size()), host, machines);
            }
            case "--version" -> host.print(("Tenon " + Version.NUMBER + "\n").getBytes(UTF_8));
            case "--help", "-h" -> host.print(USAGE.getBytes(UTF_8));
            default -> {
                host.printError(((command.isEmpty() ? "" : "tenon: Error: unknown command\n") + USAGE).getBytes(UTF_8));
                return 1;
            }
        }
        return 0;
    }

    private static int assemble(List<String> arguments, Host host, Machines machines) {
        try {
            return AsCommand.run(arguments, host, machines);
        } catch (OutOfMemoryError error) {
            host.printError(
                    "tenon: Error: out of memory; TENON_JAVA_OPTIONS=-Xmx8g gives the JVM more\n".getBytes(UTF_8));
            return 1;
        }
    }
}
