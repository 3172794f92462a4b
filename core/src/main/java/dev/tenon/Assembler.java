package dev.tenon;

import dev.tenon.command.CommandLine;
import dev.tenon.command.Configuration;
import dev.tenon.command.Machines;
import dev.tenon.command.Outcome;
import dev.tenon.command.Pipeline;
import dev.tenon.source.FatalError;
import dev.tenon.source.Report;
import dev.tenon.source.SourceFile;
import dev.tenon.source.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Assembles GNU assembly source into ELF objects, in memory. An instance is immutable, and any number of threads may
 * use it at once.
 *
 * <pre>{@code
 * Assembler assembler = Assembler.forTarget("arm-none-eabi", "-mcpu=cortex-m4");
 * Result result = assembler.assemble("start.s", "movs r0, #1\n");
 * }</pre>
 */
public final class Assembler {
    private final Configuration configuration;
    private final FileAccess files;

    private Assembler(Configuration configuration, FileAccess files) {
        this.configuration = configuration;
        this.files = files;
    }

    /**
     * An assembler with no access to files.
     *
     * @param triple the target, such as {@code arm-none-eabi}
     * @param options options as {@code tenon as} takes them, other than those that name inputs and outputs
     * @return the assembler
     * @throws IllegalArgumentException if the target or an option is unknown
     */
    public static Assembler forTarget(String triple, String... options) {
        try {
            CommandLine line = CommandLine.parse(new Machines(), triple, List.of(options));
            if (line.concernsFiles()) {
                throw new FatalError("the library takes no options that name inputs or outputs, or that print");
            }
            return new Assembler(line.configuration(), name -> {
                throw new IOException("this assembler has not been given access to files");
            });
        } catch (FatalError error) {
            throw new IllegalArgumentException(error.reason(), error);
        }
    }

    /**
     * The same assembler, with a way to read the files that {@code .include} and {@code .incbin} name.
     *
     * @param access gives the content of a file
     * @return the new assembler
     */
    public Assembler withFiles(FileAccess access) {
        return new Assembler(configuration, access);
    }

    /**
     * Assembles one source text.
     *
     * @param name what diagnostics and debugging information call the source
     * @param source the text
     * @return the object, unless there were errors, and the diagnostics
     */
    public Result assemble(String name, String source) {
        return assemble(name, Text.encode(source));
    }

    /**
     * Assembles one source file's bytes.
     *
     * @param name what diagnostics and debugging information call the source
     * @param source the bytes, which must not change during the call
     * @return the object, unless there were errors, and the diagnostics
     */
    public Result assemble(String name, byte[] source) {
        Outcome outcome = Pipeline.run(configuration, List.of(new SourceFile(name, source)), files::read);
        List<Diagnostic> diagnostics = new ArrayList<>();
        for (Report report : outcome.reports()) {
            diagnostics.add(new Diagnostic(report));
        }
        return new Result(outcome.failed() ? null : outcome.object(), diagnostics);
    }
}
