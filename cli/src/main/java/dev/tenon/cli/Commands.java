package dev.tenon.cli;

import dev.tenon.cli.options.Arguments;
import dev.tenon.cli.options.Usage;
import dev.tenon.command.Dialects;
import dev.tenon.command.ResponseFiles;
import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.Report;
import dev.tenon.source.text.Text;
import java.io.IOException;
import java.util.List;

/** Runs each command but {@code as}, and reports what stops it. */
final class Commands {
    private Commands() {}

    static int run(String name, List<String> arguments, Session session) {
        int dashes = Text.hasWord("run debug", name) ? arguments.indexOf("--") : -1;
        List<String> programArguments = dashes < 0 ? List.of() : arguments.subList(dashes + 1, arguments.size());
        try {
            List<String> own =
                    ResponseFiles.expand(dashes < 0 ? arguments : arguments.subList(0, dashes), session.host);
            Usage usage = usageOf(name);
            Arguments given = new Arguments(usage, own, session.machines);
            if (given.asksForHelp()) {
                session.print(usage.help());
                return 0;
            }
            return switch (name) {
                case "build" -> new BuildCommand(session, given).call();
                case "playground" -> new PlaygroundCommand(session, given).call();
                case "run" -> new RunCommand(session, given, programArguments).call();
                case "debug" -> new DebugCommand(session, given, programArguments).call();
                case "dis" -> new DisCommand(session, given).call();
                case "lsp" -> new LspCommand(session).call();
                default -> new ExplainCommand(session, given).call();
            };
        } catch (Dialects.Unsupported unsupported) {
            session.report(List.of(unsupported.report()));
            return 1;
        } catch (FatalError error) {
            return fail(session, error.problem(), error.reason());
        } catch (IOException e) {
            return fail(session, Problem.FILE, String.valueOf(e.getMessage()));
        } catch (Exception e) {
            return fail(session, Problem.OTHER, "internal error, please report it: " + e);
        }
    }

    private static Usage usageOf(String name) {
        return switch (name) {
            case "build" -> BuildCommand.usage();
            case "playground" -> PlaygroundCommand.usage();
            case "run" -> RunCommand.usage();
            case "debug" -> DebugCommand.usage();
            case "dis" -> DisCommand.usage();
            case "lsp" -> LspCommand.usage();
            default -> ExplainCommand.usage();
        };
    }

    private static int fail(Session session, Problem problem, String reason) {
        session.report(List.of(Report.general(problem, reason)));
        return 1;
    }
}
