package dev.tenon.cli;

import dev.tenon.cli.options.Option;
import dev.tenon.cli.options.Usage;
import dev.tenon.cpp.PortablePreprocessor;
import dev.tenon.cpp.Preprocessed;
import dev.tenon.lsp.Server;
import dev.tenon.lsp.Toolchain;
import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.FileSource;
import dev.tenon.source.text.SourceFile;
import java.io.IOException;
import java.util.List;

/** Starts the language server, and lends it the guess and the preprocessor that {@code build} has. */
final class LspCommand implements Toolchain {
    private static final Option STDIO =
            Option.flag("--stdio", "Talk over the standard streams, as it always does. Some editors add this.");

    private final Session session;

    LspCommand(Session session) {
        this.session = session;
    }

    static Usage usage() {
        return new Usage(
                        "lsp",
                        "Serve an editor in the Language Server Protocol. A project's options stand in .tenon.toml.")
                .options(List.of(STDIO))
                .withoutOptionsOfAs();
    }

    int call() {
        if (!session.host.ownsStreams()) {
            throw new FatalError(Problem.UNSUPPORTED, "a worker cannot serve an editor");
        }
        return Server.serve(session.machines, this, session.host.input(), session.host.output());
    }

    @Override
    public String likelyTriple(String source) {
        String named = session.host.environment("TENON_TARGET");
        String likely = named.isEmpty() ? TargetOptions.tripleShownBy(source, session) : named;
        return likely.isEmpty() ? TargetOptions.USUAL_TARGET : likely;
    }

    @Override
    public String hostTriple() {
        return session.host.triple();
    }

    /** GCC would read the disk and not the editor's text, and take too long to start at each key. */
    @Override
    public Expansion preprocess(SourceFile source, List<String> options, FileSource files) throws IOException {
        Preprocessed result = PortablePreprocessor.run(source, options, files);
        return new Expansion(result.source(source.name(), files), result.reports("", files));
    }
}
