package dev.tenon.command;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.object.Image;
import dev.tenon.assembly.object.ObjectFile;
import dev.tenon.assembly.object.PlacedLine;
import dev.tenon.link.flat.LinkOptions;
import dev.tenon.link.flat.Linker;
import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Report;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.FileSource;
import dev.tenon.source.text.SourceFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Assembles each of some sources by itself, and joins them into an image. */
public final class Build {
    private final List<Report> reports = new ArrayList<>();
    private final Bytes listing = new Bytes(0);
    private final Bytes printed = new Bytes(0);
    private final List<Assembly> assemblies = new ArrayList<>();
    private @Nullable Image image;

    /** The configuration must be one {@link Configuration#forLinking}. */
    public Build(Configuration configuration, LinkOptions options, List<SourceFile> sources, FileSource files) {
        List<Linker.Unit> units = new ArrayList<>();
        for (SourceFile source : sources) {
            Outcome outcome = new Outcome();
            Pipeline.Attempt<Optional<ObjectFile>> attempt = Pipeline.read(
                    configuration,
                    assembly -> Optional.ofNullable(assemble(configuration, assembly, source, files, outcome)));
            assemblies.add(attempt.assembly());
            if (attempt.result().isPresent()) {
                units.add(new Linker.Unit(attempt.assembly(), attempt.result().get()));
                listing.add(outcome.listing);
            }
        }
        link(units, options);
    }

    /** Joins what has been assembled; an assembly that was abandoned has no unit. */
    Build(List<Assembly> finished, List<Linker.Unit> units, LinkOptions options) {
        assemblies.addAll(finished);
        link(units, options);
    }

    /** Null if the assembly had to be abandoned. */
    static @Nullable ObjectFile assemble(
            Configuration configuration, Assembly assembly, SourceFile source, FileSource files, Outcome outcome) {
        try {
            return Pipeline.assemble(configuration, assembly, List.of(source), files, outcome);
        } catch (FatalError error) {
            assembly.diagnostics().report(error);
            return null;
        }
    }

    private void link(List<Linker.Unit> units, LinkOptions options) {
        try {
            image = allSucceeded(assemblies) ? new Linker(units, options).link() : null;
        } catch (FatalError error) {
            assemblies.get(0).diagnostics().report(error);
        }
        image = allSucceeded(assemblies) ? image : null;
        for (Assembly assembly : assemblies) {
            reports.addAll(assembly.diagnostics().reports());
            printed.add(assembly.printed());
        }
    }

    /** Null after an error. */
    public @Nullable Image image() {
        return image;
    }

    /** Where the bytes of each line have gone, if there is an image. */
    public List<PlacedLine> lines() {
        return assemblies.stream()
                .flatMap(assembly -> assembly.lineMap().lines().stream())
                .toList();
    }

    public List<Report> reports() {
        return reports;
    }

    public byte[] listing() {
        return listing.toArray();
    }

    /** What the sources have printed. */
    public byte[] printed() {
        return printed.toArray();
    }

    private static boolean allSucceeded(List<Assembly> assemblies) {
        return assemblies.stream().allMatch(assembly -> assembly.diagnostics().errorCount() == 0);
    }
}
