package dev.tenon.cli;

import dev.tenon.assembly.object.Image;
import dev.tenon.cli.options.Arguments;
import dev.tenon.cli.options.Option;
import dev.tenon.command.AlisProgram;
import dev.tenon.command.Build;
import dev.tenon.command.Configuration;
import dev.tenon.command.DialectOptions;
import dev.tenon.command.DosBuild;
import dev.tenon.command.MainframeBuild;
import dev.tenon.cpp.PortablePreprocessor;
import dev.tenon.dialect.hlasm.HlasmOptions;
import dev.tenon.format.elf.ExecutableWriter;
import dev.tenon.link.flat.LinkOptions;
import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.FileSource;
import dev.tenon.source.text.SourceFile;
import dev.tenon.source.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How sources are read and joined, for the commands that build. */
final class SourceOptions {
    /** The two instruction sets of Alis. */
    enum AlisSet {
        SIZED,
        CLASSIC
    }

    /** Where Linux loads a static program. */
    private static final long LINUX_ORIGIN = 0x10000;

    private static final Option DIALECT = Option.valued(
            "--dialect",
            "gnu|masm|masm5|tasm|emu8086|hlasm|alis",
            "The source language, if name and text do not tell.");
    private static final Option ALIS_SET =
            Option.valued("--alis-set", "sized|classic", "The instruction set, if the text does not tell.");
    private static final Option ENTRY = Option.valued(
            "--entry", "LABEL", "Where to start (default: _start, Reset_Handler or reset; for Linux also main).");
    private static final Option DEFINE = Option.valued(
            "-D", "NAME[=VALUE]", "Define a macro for sources that end in .S, which go through the C preprocessor.");
    private static final Option UNDEFINE = Option.valued("-U", "NAME", "Take such a macro away.");
    private static final Option NO_LINT = Option.flag("--no-lint", "Give no advice on source that assembles.");
    static final List<Option> OPTIONS = List.of(DIALECT, ALIS_SET, ENTRY, DEFINE, UNDEFINE, NO_LINT);

    final @Nullable Dialect dialect;
    final @Nullable AlisSet alisSet;
    final String entry;
    final List<String> defined;
    final List<String> undefined;
    final boolean noLint;
    final MainframeOptions mainframe;

    SourceOptions(Arguments given) {
        dialect = given.choice(DIALECT, Dialect.values());
        alisSet = given.choice(ALIS_SET, AlisSet.values());
        entry = given.text(ENTRY);
        defined = given.texts(DEFINE);
        undefined = given.texts(UNDEFINE);
        noLint = given.isOn(NO_LINT);
        mainframe = new MainframeOptions(given);
    }

    /** The sources, with those that end in .S preprocessed; null after errors, which have then been shown. */
    @Nullable
    List<SourceFile> preprocess(
            Session session, TargetOptions target, List<SourceFile> sources, FileSource files, boolean isForLinux)
            throws IOException {
        if (sources.stream().noneMatch(PortablePreprocessor::appliesTo)) {
            return sources;
        }
        List<String> options = new ArrayList<>();
        defined.forEach(macro -> options.add("-D" + macro));
        undefined.forEach(macro -> options.add("-U" + macro));
        target.others.stream().filter(option -> option.matches("-I.+")).forEach(options::add);
        return new Preprocessing(session, new LinuxTarget(session, target), options, files, isForLinux).of(sources);
    }

    private void checkMacros(Dialect found, List<SourceFile> sources) {
        List<String> all = Stream.concat(defined.stream(), undefined.stream()).toList();
        if (!all.isEmpty() && (found != Dialect.GNU || sources.stream().noneMatch(PortablePreprocessor::appliesTo))) {
            throw new FatalError(
                    Problem.OPTION,
                    "-D and -U are for the C preprocessor, which reads only GNU source that ends in .S"
                            + "\nrename the file, or give a symbol its value with --defsym=NAME=VALUE");
        }
        for (String macro : all) {
            if (!macro.matches("[A-Za-z_]\\w*([(=].*)?")) {
                throw new FatalError(
                        Problem.OPTION, "-D and -U take the name of a macro, which " + Text.quote(macro) + " is not");
            }
        }
    }

    Dialect dialectOf(List<SourceFile> sources) {
        Set<Dialect> found = EnumSet.noneOf(Dialect.class);
        sources.forEach(source -> found.add(dialect != null ? dialect : Dialect.of(mainframe.decode(source))));
        if (found.contains(Dialect.ALIS) && sources.size() > 1) {
            throw new FatalError("an Alis program is one file, and cannot be joined with others");
        }
        if (found.size() > 1) {
            throw new FatalError("sources in different dialects cannot be joined");
        }
        if (!found.contains(Dialect.HLASM)) {
            mainframe.refuse();
        }
        checkMacros(found.iterator().next(), sources);
        return found.iterator().next();
    }

    /** The program, or null after errors. */
    @Nullable
    AlisProgram alis(Session session, TargetOptions target, SourceFile source) {
        target.refuseOthers(session);
        AlisProgram outcome = AlisProgram.read(source, alisSet == null ? null : alisSet == AlisSet.CLASSIC);
        session.report(outcome.reports());
        return outcome.hasFailed() ? null : outcome;
    }

    private void refuseEntry() {
        if (!entry.isEmpty()) {
            throw new FatalError("--entry is for GNU source; in this dialect, END names the start");
        }
    }

    MainframeBuild mainframe(
            Session session, TargetOptions target, List<SourceFile> sources, FileSource files, boolean lists) {
        HlasmOptions options = mainframe.forReader(session);
        options.setLists(lists);
        return mainframe(session, target, sources, files, options);
    }

    MainframeBuild mainframeForRunning(Session session, TargetOptions target, List<SourceFile> sources) {
        HlasmOptions options = mainframe.forReader(session);
        options.setForRunning(true);
        return mainframe(session, target, sources, session.host::read, options);
    }

    private MainframeBuild mainframe(
            Session session, TargetOptions target, List<SourceFile> sources, FileSource files, HlasmOptions options) {
        refuseEntry();
        return new MainframeBuild(
                session.machines,
                target.configureForReading(session, DialectOptions.MAINFRAME_LIMITS.toArray(String[]::new)),
                options,
                sources.stream().map(mainframe::decode).toList(),
                name -> mainframe.decode(new SourceFile(name, files.read(name))).content());
    }

    DosProgram dos(Session session, TargetOptions target, List<SourceFile> sources, FileSource files) {
        refuseEntry();
        return new DosProgram(
                session,
                new DosBuild(
                        session.machines,
                        noLint ? target.configureForReading(session) : target.configureForReading(session, "--lint"),
                        dialect == null ? null : Text.lower(dialect.name()),
                        sources,
                        files));
    }

    LinkOptions linkOptions(boolean forLinux) {
        LinkOptions options = new LinkOptions();
        options.startAt(entry);
        options.placeAt(forLinux ? LINUX_ORIGIN : 0);
        options.setSeparatesPages(forLinux);
        return options;
    }

    Build build(
            Session session,
            TargetOptions target,
            LinkOptions link,
            List<SourceFile> sources,
            FileSource files,
            boolean lists) {
        Build build = new Build(configuration(session, target, List.of(), lists).forLinking(), link, sources, files);
        session.host.print(build.printed());
        session.report(build.reports());
        return build;
    }

    /** The user's options win over the usual ones. */
    Configuration configuration(Session session, TargetOptions target, List<String> usual, boolean lists) {
        List<String> own = new ArrayList<>(usual);
        own.addAll(noLint ? List.of() : List.of("--lint"));
        own.addAll(lists ? List.of("-alns") : List.of());
        return target.configure(session, own.toArray(String[]::new));
    }

    static byte[] executable(Image image) {
        if (!image.hasEntry()) {
            throw new FatalError("the program has no label _start, which is where Linux would begin it"
                    + "\na global main does as well, and --entry=LABEL names another; for firmware, use --format=bin");
        }
        return ExecutableWriter.write(image);
    }
}
