package dev.tenon.command;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Readings;
import dev.tenon.assembly.object.ObjectFile;
import dev.tenon.dialect.gnu.GnuReader;
import dev.tenon.link.flat.Linker;
import dev.tenon.source.diagnostics.Diagnostics;
import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.FileSource;
import dev.tenon.source.text.Positions;
import dev.tenon.source.text.SourceFile;
import java.util.List;
import java.util.function.Function;

/** The one way through: source, to statements, to fragments and fixups, to an object, to its bytes. */
public final class Pipeline {
    private Pipeline() {}

    public static Outcome run(Configuration configuration, List<SourceFile> sources, FileSource files) {
        Attempt<Outcome> attempt = read(configuration, assembly -> run(configuration, assembly, sources, files));
        attempt.result().reports = attempt.assembly().diagnostics().reports();
        return attempt.result();
    }

    /** An assembly, and what was made of it. */
    record Attempt<T>(Assembly assembly, T result) {
        boolean hasFailed() {
            return assembly.diagnostics().errorCount() > 0;
        }
    }

    /** Does some work on a new assembly, and again if {@link Readings} asks for that. Gives the attempt that counts. */
    static <T> Attempt<T> read(Configuration configuration, Function<Assembly, T> work) {
        Assembly assembly = start(configuration);
        Attempt<T> first = new Attempt<>(assembly, work.apply(assembly));
        Readings readings = assembly.readings();
        if (!readings.wantsSecond(first.hasFailed())) {
            return first;
        }
        Assembly again = start(configuration);
        again.readings().startSecond();
        Attempt<T> second = new Attempt<>(again, work.apply(again));
        if (!second.hasFailed() || readings.prefersSecond()) {
            return second;
        }
        assembly.diagnostics().errorAt(Problem.OPERANDS, Positions.NONE, readings.doubt());
        return first;
    }

    private static Outcome run(
            Configuration configuration, Assembly assembly, List<SourceFile> sources, FileSource files) {
        Diagnostics diagnostics = assembly.diagnostics();
        Outcome outcome = new Outcome();
        try {
            ObjectFile object = assemble(configuration, assembly, sources, files, outcome);
            if (diagnostics.errorCount() == 0 || configuration.keepsFaultyObject) {
                if (configuration.settings.mapsLines()) {
                    outcome.lines = assembly.lineMap().lines();
                }
                outcome.content = assembly.format().write(object);
            }
        } catch (FatalError error) {
            diagnostics.report(error);
        }
        outcome.failed = diagnostics.errorCount() > 0;
        outcome.printed = assembly.printed().toArray();
        return outcome;
    }

    static Assembly start(Configuration configuration) {
        Assembly assembly =
                new Assembly(configuration.settings, configuration.machine.conventions(), configuration::formatFor);
        for (String warning : configuration.warnings) {
            assembly.diagnostics().warningAt(Problem.OPTION, Positions.NONE, warning);
        }
        return assembly;
    }

    /** Goes as far as the object, and notes the files that were read and the listing. */
    static ObjectFile assemble(
            Configuration configuration,
            Assembly assembly,
            List<SourceFile> sources,
            FileSource files,
            Outcome outcome) {
        GnuReader reader =
                new GnuReader(assembly, configuration.machine, configuration.dialect, configuration.debug, files);
        sources.forEach(reader::read);
        reader.end();
        outcome.filesRead = reader.includedFiles();
        assembly.fixedStart()
                .ifPresent(start -> Linker.pinFirst(assembly.sections().all(), start.address()));
        ObjectFile object = assembly.finish();
        if (configuration.listing.isWanted()) {
            outcome.listing =
                    reader.listing(object, sources.get(sources.size() - 1).name());
        }
        if (configuration.fatalWarnings && assembly.diagnostics().warningCount() > 0) {
            assembly.diagnostics()
                    .errorAt(Problem.OPTION, Positions.NONE, "--fatal-warnings makes the warnings above into errors");
        }
        return object;
    }
}
