package dev.tenon.web.program;

import dev.tenon.assembly.Decoder;
import dev.tenon.assembly.object.Image;
import dev.tenon.assembly.object.LoadedFile;
import dev.tenon.assembly.object.LoadedSection;
import dev.tenon.assembly.object.PlacedLine;
import dev.tenon.assembly.section.SectionFlags;
import dev.tenon.command.Build;
import dev.tenon.command.CommandLine;
import dev.tenon.command.Configuration;
import dev.tenon.command.Outcome;
import dev.tenon.command.Pipeline;
import dev.tenon.cpp.PortablePreprocessor;
import dev.tenon.cpp.Preprocessed;
import dev.tenon.format.flat.FlatFile;
import dev.tenon.link.flat.LinkOptions;
import dev.tenon.run.Interpreter;
import dev.tenon.run.io.Surroundings;
import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.Report;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Hex;
import dev.tenon.source.text.SourceFile;
import dev.tenon.source.text.Text;
import dev.tenon.target.Format;
import dev.tenon.target.Triple;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * GNU source. It is shown linked, as {@code tenon build --format=bin} has it, or if only the linking fails, as the
 * object of {@code tenon as}.
 */
final class GnuProgram extends Program {
    private final Configuration linking;
    private final String text;
    private final List<Report> ofPreprocessor = new ArrayList<>();
    private final SourceFile source;
    private final LineStates states;
    private final @Nullable Image image;
    private @Nullable Decoder decoder;
    private String printed;

    GnuProgram(Request request) {
        super(request);
        text = Text.lower(Text.decode(request.source().content()));
        states = new LineStates(text);
        linking = configure("--lint").forLinking();
        source = PortablePreprocessor.appliesTo(request.source()) ? preprocess() : request.source();
        boolean isWindows = Triple.of(request.triple()).format() == Format.PE;
        boolean isReadable = !hasFailed();
        Build build = isWindows || !isReadable ? null : link();
        image = build == null ? null : build.image();
        printed = build == null ? "" : Text.decode(build.printed()) + Text.decode(build.listing());
        if (build != null && image != null) {
            reports.addAll(build.reports());
            placeInImage(build.lines(), image);
        } else if (isReadable) {
            assembleAlone(build == null ? List.of() : build.reports());
        }
    }

    private SourceFile preprocess() {
        List<String> macros = Text.words(linking.machine().facts("linux").text("macros"));
        List<String> given =
                request.options().stream().filter(this::isForPreprocessor).toList();
        try {
            Preprocessed result = PortablePreprocessor.run(
                    request.source(), PortablePreprocessor.predefining(macros, false, given), request::read);
            ofPreprocessor.addAll(result.reports("", request::read));
            reports.addAll(ofPreprocessor);
            return result.source(request.source().name(), request::read);
        } catch (IOException e) {
            throw new FatalError(Problem.FILE, String.valueOf(e.getMessage()));
        }
    }

    private boolean isForPreprocessor(String option) {
        return PortablePreprocessor.appliesTo(request.source())
                && option.length() > 2
                && (option.startsWith("-D") || option.startsWith("-U"));
    }

    private Configuration configure(String... own) {
        List<String> options = request.optionsAfter(own).stream()
                .filter(option -> !isForPreprocessor(option))
                .toList();
        CommandLine line = CommandLine.parse(request.machines(), request.triple(), options);
        if (line.concernsMoreThanListing()) {
            throw new FatalError(
                    Problem.OPTION, "the page takes no options that name inputs or outputs, or that print");
        }
        return line.configuration();
    }

    private Build link() {
        Long origin = request.origin();
        String bootSign = linking.machine().conventions().linking().text("boot-sign");
        LinkOptions options = new LinkOptions();
        options.placeAt(origin == null ? 0 : origin);
        options.setFlashed(true);
        options.setFindsBootSector(origin == null && !bootSign.isEmpty() && text.contains(bootSign));
        return new Build(linking, options, List.of(source), request::read);
    }

    /** Source that names things outside itself is sound, so what the linker says of it is then only advice. */
    private void assembleAlone(List<Report> ofLinking) {
        Outcome outcome = Pipeline.run(configure("--lint").mappingLines(), List.of(source), request::read);
        printed = Text.decode(outcome.printed()) + Text.decode(outcome.listing());
        byte[] object = outcome.object();
        if (object == null || outcome.failed()) {
            reports.addAll(outcome.reports());
            return;
        }
        (ofLinking.isEmpty() ? outcome.reports() : ofLinking).forEach(report -> reports.add(report.asWarning()));
        LoadedFile file = request.machines().read(object);
        for (LoadedSection section : file.sections()) {
            NavigableMap<Long, Integer> marks = new TreeMap<>();
            file.symbols().stream()
                    .filter(symbol -> section.equals(symbol.section()))
                    .forEach(symbol -> mark(marks, symbol.name(), symbol.value()));
            outcome.lines().stream()
                    .filter(line -> isOwn(line) && line.section().equals(section.name()))
                    .forEach(line -> rows.add(row(line, section.content(), 0, section.isExecutable() ? marks : null)));
        }
    }

    private void placeInImage(List<PlacedLine> placed, Image linked) {
        NavigableMap<Long, Integer> marks = new TreeMap<>();
        linked.names().forEach(name -> mark(marks, name.name(), name.value()));
        for (PlacedLine line : placed) {
            for (Image.Part part : linked.parts()) {
                long offset = line.address() - part.address();
                if (isOwn(line) && offset >= 0 && offset < part.size()) {
                    boolean isCode = (part.flags() & SectionFlags.EXECUTE) != 0;
                    rows.add(row(line, part.content(), part.address(), isCode ? marks : null));
                    break;
                }
            }
        }
    }

    /** Only a name that starts with a dollar can mark an instruction set, and a decoder takes time to make. */
    private void mark(NavigableMap<Long, Integer> marks, String name, long address) {
        int state = name.startsWith("$") ? decoder().stateMarkedBy(name) : Decoder.NO_STATE;
        if (state != Decoder.NO_STATE) {
            marks.put(address, state);
        }
    }

    /** A section that holds no code has no marks. */
    private Row row(PlacedLine line, byte[] content, long start, @Nullable NavigableMap<Long, Integer> marks) {
        Map.Entry<Long, Integer> marked = marks == null ? null : marks.floorEntry(line.address());
        int written = marks == null ? Decoder.DATA : states.stateOf(line.line());
        int state = marked == null || written == Decoder.DATA ? written : marked.getValue();
        return Row.of(line, Text.upper(Text.hexDigits(line.address(), 4)), content, start, state);
    }

    private Decoder decoder() {
        if (decoder == null) {
            decoder = linking.machine().decoder(new byte[0]);
        }
        return decoder;
    }

    @Override
    public String printed() {
        return printed;
    }

    @Override
    public String note() {
        return image != null || hasFailed()
                ? ""
                : "Not linked: addresses count from the start of each section, and a linker has yet to fill some bytes in.";
    }

    @Override
    public List<String> formats() {
        if (hasFailed()) {
            return List.of();
        }
        return image == null ? List.of("o") : List.of("o", "bin", "hex");
    }

    @Override
    public byte @Nullable [] write(String format, List<Report> found) {
        if (format.equals("o")) {
            Outcome outcome = Pipeline.run(configure(), List.of(source), request::read);
            found.addAll(ofPreprocessor);
            found.addAll(outcome.reports());
            return ofPreprocessor.stream().anyMatch(Report::error) ? null : outcome.object();
        }
        if (image == null || !formats().contains(format)) {
            throw unknownFormat(format);
        }
        return format.equals("bin") ? FlatFile.binary(image) : FlatFile.intelHex(image);
    }

    @Override
    public Function<Surroundings, Interpreter> loader() {
        throw new FatalError("the page runs programs for the 8086, System/360 and Alis\ntenon run runs this one");
    }

    @Override
    List<Decoded> decode(byte[] code, int state, int most) {
        return Decoded.all(
                decoder(), code, state == Decoder.NO_STATE ? decoder().usualState() : state, most);
    }

    @Override
    byte[] bytesOfNumber(String digits) {
        byte[] bytes = Hex.bytes(digits);
        if (bytes.length > Long.BYTES) {
            throw new FatalError("a number has at most 16 digits; put blanks between the bytes");
        }
        return decoder()
                .bytesOf(
                        Bytes.get(bytes, 0, bytes.length, true),
                        bytes.length,
                        decoder().usualState());
    }
}
