package dev.tenon.cpp;

import dev.tenon.source.text.FileSource;
import dev.tenon.source.text.SourceFile;
import dev.tenon.source.text.Text;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.anarres.cpp.Feature;
import org.anarres.cpp.InternalException;
import org.anarres.cpp.LexerException;
import org.anarres.cpp.LexerSource;
import org.anarres.cpp.Preprocessor;
import org.anarres.cpp.PreprocessorListener;
import org.anarres.cpp.Source;
import org.anarres.cpp.Token;
import org.anarres.cpp.VirtualFile;
import org.anarres.cpp.VirtualFileSystem;
import org.jspecify.annotations.Nullable;

/** Preprocesses a file with the library jcpp, for where the target's GCC is not at hand. */
public final class PortablePreprocessor {
    private static final int DEEPEST_INCLUDE = 200;
    private static final int MOST_STEPS = 50_000_000;
    private static final String COMMAND_LINE = "<command-line>";

    private final FileSource files;
    private final Preprocessor preprocessor = new Limited();
    private final List<Preprocessed.Message> messages = new ArrayList<>();
    private final StringBuilder out = new StringBuilder();
    private final Set<String> opened = new HashSet<>();
    private int openFiles;

    /** The end of the line that was read last. */
    private String fileName = "";

    private int lineNumber;

    private PortablePreprocessor(FileSource files) {
        this.files = files;
    }

    public static boolean appliesTo(SourceFile source) {
        return source.name().endsWith(".S") || source.name().endsWith(".sx");
    }

    /** Some options, after those that define what GCC would. The macros are those of the machine. */
    public static List<String> predefining(List<String> macros, boolean isForLinux, List<String> options) {
        List<String> all = new ArrayList<>(List.of("-D__ASSEMBLER__", "-D__ELF__"));
        all.addAll(isForLinux ? List.of("-D__linux__", "-D__unix__") : List.of());
        macros.forEach(macro -> all.add("-D" + macro));
        all.addAll(options);
        return all;
    }

    /** The options are {@code -D}, {@code -U} and {@code -I}, each joined to its value. */
    public static Preprocessed run(SourceFile source, List<String> options, FileSource files) throws IOException {
        return new PortablePreprocessor(files).preprocess(source, options);
    }

    private Preprocessed preprocess(SourceFile source, List<String> options) throws IOException {
        preprocessor.addFeatures(Feature.PRAGMA_ONCE, Feature.INCLUDENEXT);
        preprocessor.setListener(new Listener());
        preprocessor.setFileSystem(new Folders());
        StringBuilder definitions = new StringBuilder();
        for (String option : options) {
            String value = option.substring(2);
            switch (option.charAt(1)) {
                case 'D' ->
                    definitions.append(
                            "#define " + (value.contains("=") ? value.replaceFirst("=", " ") : value + " 1"));
                case 'U' -> definitions.append("#undef " + value);
                default -> preprocessor.getSystemIncludePath().add(value);
            }
            definitions.append('\n');
        }
        preprocessor.addInput(new Lines(COMMAND_LINE, Text.encode(definitions.toString())));
        preprocessor.addInput(new Lines(source.name(), source.content()));
        try (preprocessor) {
            copyLines();
        } catch (LexerException | InternalException e) {
            messages.add(new Preprocessed.Message(true, fileName, lineNumber, 0, String.valueOf(e.getMessage())));
        }
        return new Preprocessed(out.toString(), messages);
    }

    /** A line of C may span several of the file, so a marker follows each line that is not the next one. */
    private void copyLines() throws IOException, LexerException {
        StringBuilder line = new StringBuilder();
        String expected = "";
        for (Token token = preprocessor.token(); token.getType() != Token.EOF; token = preprocessor.token()) {
            if (token.getType() != Token.NL) {
                boolean isComment = token.getType() == Token.CCOMMENT || token.getType() == Token.CPPCOMMENT;
                line.append(isComment ? " " : token.getText());
            } else if (!line.toString().isBlank()) {
                String marker = marker(lineNumber);
                out.append(marker.equals(expected) ? "" : marker);
                out.append(Disguise.takeOff(line.toString())).append('\n');
                expected = marker(lineNumber + 1);
                line.setLength(0);
            } else {
                line.setLength(0);
            }
        }
    }

    private String marker(int line) {
        return "# " + line + " \"" + fileName.replaceAll("[\\\\\"]", "\\\\$0") + "\"\n";
    }

    /** A few nested macros can expand beyond any memory. The library asks for a feature at each token that it handles. */
    private static final class Limited extends Preprocessor {
        private int steps;

        @Override
        public boolean getFeature(Feature feature) {
            if (++steps > MOST_STEPS) {
                throw new InternalException("the preprocessor's macros expand to too much text");
            }
            return super.getFeature(feature);
        }
    }

    /** A file, which notes where each of its lines starts. */
    private final class Lines extends LexerSource {
        private final String name;
        private boolean startsLine = true;

        Lines(String name, byte[] content) {
            this(name, new Disguise(content));
        }

        private Lines(String name, Disguise content) {
            super(new StringReader(content.text()), true);
            content.unclosedLine()
                    .ifPresent(line -> messages.add(new Preprocessed.Message(true, name, line, 0, "unterminated #if")));
            this.name = name;
            opened.add(name);
            openFiles++;
        }

        @Override
        public Token token() throws IOException, LexerException {
            Token token = super.token();
            int type = token.getType();
            if (type == Token.NL) {
                startsLine = true;
            } else if (startsLine && type != Token.WHITESPACE && type != Token.CCOMMENT && type != Token.EOF) {
                startsLine = false;
                fileName = name;
                lineNumber = token.getLine();
            }
            return token;
        }

        @Override
        public String getName() {
            return name;
        }

        @Override
        public String getPath() {
            return name;
        }

        @Override
        public void close() throws IOException {
            openFiles--;
            super.close();
        }
    }

    private final class Listener implements PreprocessorListener {
        @Override
        public void handleWarning(Source source, int line, int column, String text) {
            if (text.startsWith("#warning")) {
                add(false, text);
            }
        }

        @Override
        public void handleError(Source source, int line, int column, String text) {
            add(true, text.replaceFirst("^File not found: (\\S+).*", "$1: No such file or directory"));
        }

        @Override
        public void handleSourceChange(Source source, SourceChangeEvent event) {}

        private void add(boolean isError, String text) {
            messages.add(new Preprocessed.Message(
                    isError, fileName, lineNumber, 0, Disguise.takeOff(text).strip()));
        }
    }

    private final class Folders implements VirtualFileSystem {
        @Override
        public VirtualFile getFile(String path) {
            // It is the name of a file that is open, or a whole path from an #include, which is in disguise.
            return new Included(Path.of(opened.contains(path) ? path : Disguise.takeOff(path)));
        }

        @Override
        public VirtualFile getFile(String folder, String name) {
            return new Included(Path.of(folder)).getChildFile(name);
        }
    }

    private final class Included implements VirtualFile {
        private final Path path;

        Included(Path path) {
            this.path = path;
        }

        @Override
        public boolean isFile() {
            return content() != null;
        }

        @Override
        public String getPath() {
            return path.toString();
        }

        @Override
        public String getName() {
            return getPath();
        }

        @Override
        public VirtualFile getParentFile() {
            return new Included(path.resolveSibling(""));
        }

        @Override
        public VirtualFile getChildFile(String name) {
            return new Included(path.resolve(Disguise.takeOff(name)));
        }

        @Override
        public Source getSource() throws IOException {
            if (openFiles > DEEPEST_INCLUDE) {
                throw new IOException(
                        fileName + ":" + lineNumber + ": #include is nested more than " + DEEPEST_INCLUDE + " deep");
            }
            return new Lines(getPath(), files.read(getPath()));
        }

        private byte @Nullable [] content() {
            try {
                return files.read(getPath());
            } catch (IOException absent) {
                return null;
            }
        }
    }
}
