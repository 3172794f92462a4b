package dev.tenon.cli;

import dev.tenon.command.CommandLine;
import dev.tenon.command.Configuration;
import dev.tenon.source.FatalError;
import dev.tenon.source.Text;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that choose a machine, which every command has. */
final class TargetOptions {
    private static final String USUAL_TARGET = "arm-none-eabi";

    @Option(
            names = "--target",
            paramLabel = "TRIPLE",
            description =
                    "The machine. Options of as, such as -mcpu=cortex-m4, -mthumb, -IDIR and --defsym=N=1, are taken too.")
    String triple = "";

    @Option(names = "--diagnostics", paramLabel = "text|json", description = "How to write errors and warnings.")
    String diagnostics = "text";

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    /** The options that are left for {@code as}. */
    final List<String> others = new ArrayList<>();

    String triple(Session session) {
        String named = triple.isEmpty() ? session.host.environment("TENON_TARGET") : triple;
        return named.isEmpty() ? USUAL_TARGET : named;
    }

    /** The user's options go after the command's own, and so win. */
    Configuration configure(Session session, String... own) {
        List<String> options = new ArrayList<>(List.of("--diagnostics=" + diagnostics));
        options.addAll(others);
        if (CommandLine.parse(session.machines, triple(session), options).concernsFiles()) {
            throw new FatalError("one of the options " + String.join(" ", others) + " is only for tenon as");
        }
        options.addAll(0, List.of(own));
        return CommandLine.parse(session.machines, triple(session), options).configuration();
    }

    /** For what is not assembled by the options of as. */
    void refuseOthers(Session session) {
        configure(session);
        if (!others.isEmpty()) {
            throw new FatalError(Text.quote(others.get(0)) + " does not apply to Alis byte code");
        }
    }
}
