package dev.tenon.command;

import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.Report;
import dev.tenon.source.diagnostics.ReportStyle;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Content;
import dev.tenon.source.text.SourceFile;
import dev.tenon.source.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The {@code as} command: from arguments to files and an exit status. It is the same on the JVM and natively. */
public final class AsCommand {
    private static final String TARGET_OPTION = "--target";
    private static final String DEFAULT_OUTPUT = "a.out";
    private static final String STANDARD_INPUT_NAME = "{standard input}";

    private final Host host;
    private final CommandLine line;
    private final Configuration configuration;
    private final String output;
    private final ReportStyle style;
    private boolean outputIsInput;

    private AsCommand(Host host, CommandLine line, ReportStyle style) {
        this.style = line.reportsAsJson ? ReportStyle.JSON : style;
        this.host = host;
        this.line = line;
        this.configuration = line.configuration();
        this.output = line.output.isEmpty() ? DEFAULT_OUTPUT : line.output;
        configuration.debug.setWorkingDirectory(host::workingDirectory);
    }

    /** Runs the command, and returns its exit status. */
    public static int run(List<String> given, Host host, Machines machines) {
        ReportStyle style = styleOf(given, host);
        try {
            List<String> arguments = ResponseFiles.expand(given, host);
            style = styleOf(arguments, host);
            String triple = targetOf(arguments, host);
            for (String query : List.of("help", "version")) {
                if (arguments.equals(List.of("--" + query)) && !machines.hasMachineOf(triple)) {
                    host.print(Text.encode(Help.answer(query, triple, null)));
                    return 0;
                }
            }
            return new AsCommand(host, CommandLine.parse(machines, triple, arguments), style).run(triple);
        } catch (FatalError error) {
            host.printError(style.render(List.of(Report.general(error.problem(), error.reason()))));
            return 1;
        }
    }

    /** It is looked for apart from the other options, since their errors are reported in it. */
    public static ReportStyle styleOf(List<String> arguments, Host host) {
        boolean json = arguments.contains("--diagnostics=json")
                || (arguments.contains("--diagnostics")
                        && arguments.indexOf("json") == arguments.indexOf("--diagnostics") + 1);
        return json ? ReportStyle.JSON : host.textStyle();
    }

    private static String targetOf(List<String> arguments, Host host) {
        String triple = host.environment("TENON_TARGET");
        for (int i = 0; i < arguments.size() && !arguments.get(i).equals(CommandLine.END_OF_OPTIONS); i++) {
            String argument = arguments.get(i).startsWith("-t") ? "-" + arguments.get(i) : arguments.get(i);
            if (argument.startsWith(TARGET_OPTION + "=")) {
                triple = argument.substring(TARGET_OPTION.length() + 1);
            } else if (argument.equals(TARGET_OPTION) && i + 1 < arguments.size()) {
                triple = arguments.get(i + 1);
            }
        }
        if (!triple.isEmpty()) {
            return triple;
        }
        // A host knows only its processor, and every Linux on ARM today has the EABI.
        String own = host.triple();
        return own.startsWith("arm") && own.endsWith("-gnu") ? own + "eabi" : own;
    }

    private int run(String triple) {
        if (!line.query.isEmpty()) {
            host.print(Text.encode(Help.answer(line.query, triple, configuration.machine)));
            return 0;
        }
        if (line.announcesVersion) {
            host.printError(Text.encode(Version.BANNER + " (" + Text.printable(triple) + ")\n"));
        }
        long started = System.currentTimeMillis();
        if (output.equals("-")) {
            throw new FatalError(Problem.OPTION, "an object cannot be written to '-'\nname a file, or /dev/stdout");
        }
        line.inputs.forEach(this::refuseAsOutput);
        boolean written = false;
        host.guard(output);
        try {
            written = assemble();
        } finally {
            if (!written && !outputIsInput) {
                host.remove(output);
            }
            host.release(output);
        }
        if (line.statistics) {
            host.printError(
                    Text.encode("tenon: total time in assembly: " + (System.currentTimeMillis() - started) + " ms\n"));
        }
        return written ? 0 : 1;
    }

    private boolean assemble() {

        List<SourceFile> sources = new ArrayList<>();
        for (String input : line.inputs.isEmpty() ? List.of(CommandLine.STANDARD_INPUT) : line.inputs) {
            sources.add(open(input));
        }
        Outcome outcome = Pipeline.run(configuration, sources, name -> {
            refuseAsOutput(name);
            return host.read(name);
        });
        show(outcome);
        Content object = outcome.content;
        if (object == null) {
            return false;
        }
        if (!line.dependencyFile.isEmpty()) {
            write(line.dependencyFile, Content.of(Text.encode(MakeRule.of(output, dependencies(outcome)))));
        }
        write(output, object);
        return true;
    }

    private void show(Outcome outcome) {

        host.print(outcome.printed);
        host.printError(style.render(outcome.reports));
        Bytes listing = new Bytes(0);
        listing.add(configuration.listing.has('g') ? listingHeader() : "");
        listing.add(outcome.listing);
        if (configuration.listing.file().isEmpty()) {
            host.print(listing.toArray());
        } else {
            write(configuration.listing.file(), Content.of(listing.toArray()));
        }
    }

    private String listingHeader() {
        return " " + Version.BANNER + "\n options passed\t: " + Text.printable(String.join(" ", line.arguments))
                + "\n output file   \t: " + Text.printable(output) + "\n\n";
    }

    private Set<String> dependencies(Outcome outcome) {
        Set<String> names = new LinkedHashSet<>(line.inputs);
        names.remove(CommandLine.STANDARD_INPUT);
        names.addAll(outcome.filesRead);
        return names;
    }

    private void refuseAsOutput(String input) {
        for (String written : List.of(output, line.dependencyFile, configuration.listing.file())) {
            if (!written.isEmpty() && host.isSameFile(input, written)) {
                outputIsInput = true;
                throw new FatalError(Problem.FILE, Text.quote(written) + " is both an input and an output");
            }
        }
    }

    private SourceFile open(String input) {
        try {
            return input.equals(CommandLine.STANDARD_INPUT)
                    ? new SourceFile(STANDARD_INPUT_NAME, host.readStandardInput())
                    : new SourceFile(input, host.read(input));
        } catch (IOException e) {
            throw new FatalError(Problem.FILE, "cannot read " + Text.quote(input) + ": " + e.getMessage());
        }
    }

    private void write(String name, Content content) {
        try {
            host.write(name, content);
        } catch (IOException e) {
            throw new FatalError(Problem.FILE, "cannot write " + Text.quote(name) + ": " + e.getMessage());
        }
    }
}
