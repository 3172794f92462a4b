package dev.tenon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.command.AsCommand;
import dev.tenon.command.Host;
import dev.tenon.command.Machines;
import dev.tenon.command.Version;
import dev.tenon.source.diagnostics.Report;
import dev.tenon.source.diagnostics.Spelling;
import dev.tenon.source.text.Text;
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
              build                 assemble sources into something that loads, with no linker
              run                   build a program and run it
              debug                 build a program and step through it
              dis                   turn an object, an executable or bytes back into text
              explain               draw an instruction's encoding, or list a mnemonic's forms
              lsp                   serve an editor in the Language Server Protocol
              playground            serve an editor and a debugger for the browser
              --persistent_worker   serve requests in Bazel's JSON worker protocol
              --list-targets        list the machines, each with its usual triples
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
    static int run(List<String> arguments, JvmHost host, Machines machines) {
        String command = arguments.isEmpty() ? "" : arguments.get(0);
        List<String> rest = arguments.subList(Math.min(1, arguments.size()), arguments.size());
        try {
            return switch (command) {
                case "as" -> AsCommand.run(rest, host, machines);
                case "build", "run", "debug", "dis", "explain", "lsp", "playground" ->
                    Commands.run(command, rest, new Session(host, machines, AsCommand.styleOf(rest, host)));
                case "--list-targets" -> listTargets(rest, host, machines);
                default -> answer(command, host);
            };
        } catch (OutOfMemoryError error) {
            host.printError(
                    "tenon: Error: out of memory; TENON_JAVA_OPTIONS=-Xmx8g gives the JVM more\n".getBytes(UTF_8));
            return 1;
        }
    }

    private static int listTargets(List<String> rest, Host host, Machines machines) {
        if (!rest.isEmpty()) {
            host.printError(Text.encode(
                    Report.general("--list-targets takes no arguments").render()));
            return 1;
        }
        host.print(Text.encode(machines.list()));
        return 0;
    }

    private static int answer(String query, Host host) {
        if (Text.hasWord("--version --help -h", query)) {
            host.print(Text.encode(query.equals("--version") ? "Tenon " + Version.NUMBER + "\n" : USAGE));
            return 0;
        }
        String unknown = "unknown command " + Text.quote(query)
                + Spelling.suggest(
                        query, List.of("as", "build", "run", "debug", "dis", "explain", "lsp", "playground"));
        host.printError(
                Text.encode((query.isEmpty() ? "" : Report.general(unknown).render()) + USAGE));
        return 1;
    }
}
