package dev.tenon.cli;

import dev.tenon.cli.gcc.Gcc;
import dev.tenon.cli.gcc.GccPreprocessor;
import dev.tenon.cpp.PortablePreprocessor;
import dev.tenon.cpp.Preprocessed;
import dev.tenon.source.text.Encodings;
import dev.tenon.source.text.FileSource;
import dev.tenon.source.text.SourceFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes the sources that end in {@code .S} through the C preprocessor, as GCC does. */
final class Preprocessing {
    private final Session session;
    private final LinuxTarget linux;
    private final List<String> options;
    private final FileSource files;
    private final boolean isForLinux;

    /** The options are {@code -D}, {@code -U} and {@code -I}, each joined to its value. */
    Preprocessing(Session session, LinuxTarget linux, List<String> options, FileSource files, boolean isForLinux) {
        this.session = session;
        this.linux = linux;
        this.options = options;
        this.files = files;
        this.isForLinux = isForLinux;
    }

    /** Null after errors, which have then been shown. */
    @Nullable
    List<SourceFile> of(List<SourceFile> sources) throws IOException {
        List<SourceFile> results = new ArrayList<>();
        boolean hasFailed = false;
        for (SourceFile source : sources) {
            // The assembler has words for a file that is no text.
            if (!PortablePreprocessor.appliesTo(source) || Encodings.refusal(source.content()) != null) {
                results.add(source);
                continue;
            }
            Preprocessed result = preprocess(source);
            hasFailed |= result.hasFailed();
            results.add(result.source(source.name(), files));
        }
        return hasFailed ? null : results;
    }

    private Preprocessed preprocess(SourceFile source) throws IOException {
        List<String> forGcc = Stream.concat(linux.processorOptions().stream(), options.stream())
                .toList();
        Optional<Gcc> ofLinux = isForLinux ? linux.gcc() : Optional.empty();
        for (Gcc gcc :
                Stream.concat(ofLinux.stream(), linux.gccOfTriple().stream()).toList()) {
            Optional<Preprocessed> result = GccPreprocessor.run(gcc, source.name(), forGcc);
            if (result.isPresent()) {
                return reported(result.get(), "");
            }
        }
        List<String> all = PortablePreprocessor.predefining(linux.platform.linuxWords("macros"), isForLinux, options);
        String install = isForLinux && ofLinux.isEmpty() ? linux.howToInstall() : "";
        return reported(
                PortablePreprocessor.run(source, all, files),
                install.isEmpty() ? "" : "\nthe system's headers come with " + linux.gccName() + "; " + install);
    }

    private Preprocessed reported(Preprocessed result, String whereHeadersAre) {
        session.report(result.reports(whereHeadersAre, files));
        return result;
    }
}
