package dev.tenon.cli;

import dev.tenon.cli.options.Arguments;
import dev.tenon.cli.options.Option;
import dev.tenon.dialect.hlasm.jcl.JobData;
import dev.tenon.run.mvs.DataSet;
import dev.tenon.run.mvs.JobStep;
import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Content;
import dev.tenon.source.text.Ebcdic;
import dev.tenon.source.text.SourceFile;
import dev.tenon.source.text.Text;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The options that stand in for job control when a mainframe program is interpreted. */
final class JobOptions {
    private static final int LONGEST_PARAMETER = 100;
    private static final String BINARY = ",binary";

    private static final Option PARM =
            Option.valued("--parm", "TEXT", "The parameter of a mainframe program, which R1 leads to.");
    private static final Option DD = Option.valued(
            "--dd",
            "NAME=FILE[,binary]",
            "The file of a mainframe program's DD name: lines of text, or EBCDIC records. A FILE of - is a standard stream.");
    private static final Option CARRIAGE_CONTROL = Option.flag(
            "--carriage-control",
            "Act on the first character of a mainframe program's printed lines, and do not show it.");
    static final List<Option> OPTIONS = List.of(PARM, DD, CARRIAGE_CONTROL);

    final @Nullable String parameter;
    final List<String> definitions;
    final boolean obeysCarriageControl;

    JobOptions(Arguments given) {
        parameter = given.has(PARM) ? given.text(PARM) : null;
        definitions = given.texts(DD);
        obeysCarriageControl = given.isOn(CARRIAGE_CONTROL);
    }

    private record HostFile(JvmHost host, String name, boolean isBinary, boolean isSource) implements DataSet {
        @Override
        public String title() {
            return Text.quote(name);
        }

        @Override
        public byte[] read() throws IOException {
            return host.read(name);
        }

        @Override
        public void write(byte[] content) throws IOException {
            if (isSource) {
                throw new IOException("it is the program's source");
            }
            host.write(name, Content.of(content));
        }
    }

    boolean areGiven() {
        return parameter != null || !definitions.isEmpty() || obeysCarriageControl;
    }

    /** An option overrides the job's DD of the same name. */
    JobStep step(JobData job, List<SourceFile> sources, JvmHost host) {
        String text = parameter == null ? "" : parameter;
        if (text.length() > LONGEST_PARAMETER || !text.chars().allMatch(Ebcdic::has)) {
            throw new FatalError(
                    Problem.OPTION, "--parm takes up to " + LONGEST_PARAMETER + " characters, which EBCDIC must have");
        }
        Map<String, DataSet> dataSets = new HashMap<>();
        Set<String> standard = new HashSet<>(job.printed());
        job.inStream().forEach((name, lines) -> dataSets.put(name, new DataSet.InStream("the data of " + name, lines)));
        Set<String> named = new HashSet<>();
        for (String definition : definitions) {
            if (!definition.matches("(?s)[A-Za-z@#$][A-Za-z0-9@#$]{0,7}=.+")) {
                throw new FatalError(
                        Problem.OPTION,
                        "--dd takes a DD name of up to 8 letters and digits, and a file, as in --dd INFILE=data.txt; "
                                + Text.quote(definition) + " is not that");
            }
            String name = Text.upper(definition.substring(0, definition.indexOf('=')));
            boolean isBinary = definition.endsWith(BINARY);
            String file =
                    definition.substring(name.length() + 1, definition.length() - (isBinary ? BINARY.length() : 0));
            if (!named.add(name)) {
                throw new FatalError(Problem.OPTION, "--dd names " + name + " twice");
            }
            if (file.equals("-") && isBinary) {
                throw new FatalError(
                        Problem.OPTION, "--dd " + name + ": a standard stream holds text, so it cannot be binary");
            }
            if (file.equals("-")) {
                dataSets.remove(name);
                standard.add(name);
            } else {
                dataSets.put(
                        name,
                        new HostFile(
                                host,
                                file,
                                isBinary,
                                sources.stream().anyMatch(source -> host.isSameFile(source.name(), file))));
            }
        }
        return new JobStep(text, dataSets, standard, job.dataSets(), obeysCarriageControl);
    }
}
