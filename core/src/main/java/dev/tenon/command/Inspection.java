package dev.tenon.command;

import dev.tenon.assembly.Decoder;
import dev.tenon.assembly.object.LoadedFile;
import dev.tenon.assembly.object.LoadedSection;
import dev.tenon.disassembly.Disassembly;
import dev.tenon.disassembly.Targets;
import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.FileSource;
import dev.tenon.source.text.SourceFile;
import dev.tenon.source.text.Text;
import dev.tenon.target.Conventions;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Turns bytes back into text. Source is checked by assembling it. Any number of threads may use one at once. */
public final class Inspection {
    private static final String NAME = "statement";

    private final Machines machines;
    private final String triple;
    private final Configuration configuration;

    /** A decoder takes milliseconds to make, and serves one caller at a time. */
    private final ArrayDeque<Decoder> idle = new ArrayDeque<>();

    public Inspection(Machines machines, String triple, Configuration configuration) {
        this.machines = machines;
        this.triple = triple;
        this.configuration = configuration;
    }

    /** Lends a decoder for code that has no build attributes. */
    public <T> T withDecoder(Function<Decoder, T> work) {
        Decoder decoder;
        synchronized (idle) {
            decoder = idle.poll();
        }
        decoder = decoder != null ? decoder : configuration.machine.decoder(new byte[0]);
        decoder.restart();
        T result = work.apply(decoder);
        synchronized (idle) {
            idle.push(decoder);
        }
        return result;
    }

    public Targets targets() {
        Conventions conventions = configuration.machine.conventions();
        return new Targets(conventions.syntax(), conventions.target().addressSize());
    }

    /** Lists bare code, with a place outside it as a distance. */
    public String ofCode(byte[] code, long address) {
        LoadedFile file = LoadedFile.ofCode(configuration.machine.target(), code, address);
        return withDecoder(decoder -> listing(file, decoder, Disassembly.Style.RELATIVE));
    }

    public String ofFile(CodeFile input, boolean asSource) {
        LoadedFile file = input.forTarget(configuration.machine.target());
        if (!configuration.machine.reads(file.target())) {
            throw new FatalError(
                    "this file is for ELF machine " + file.target().elfMachine() + ", not for " + Text.quote(triple));
        }
        List<String> options = new ArrayList<>(configuration.machine.optionsFor(file.target()));
        boolean suits = options.equals(configuration.machine.optionsFor(configuration.machine.target()));
        options.add("-W");
        Configuration plain = CommandLine.parse(machines, triple, options).configuration();
        Decoder decoder = (suits ? configuration : plain).machine.decoder(file.attributes());
        if (asSource) {
            String derived = plain.machine.facts("instructions").text("derived-sections");
            return source(file.without(Text.words(derived)), decoder, plain);
        }
        return listing(file, decoder, input.hasAddresses() ? Disassembly.Style.ABSOLUTE : Disassembly.Style.RELATIVE);
    }

    private String listing(LoadedFile file, Decoder decoder, Disassembly.Style style) {
        return new Disassembly(file, decoder, configuration.machine.conventions(), source -> new byte[0], style).text();
    }

    private String source(LoadedFile file, Decoder decoder, Configuration plain) {
        Disassembly disassembly = new Disassembly(
                file,
                decoder,
                configuration.machine.conventions(),
                source -> {
                    List<LoadedSection> sections = assemble(plain, source);
                    return sections.isEmpty() ? new byte[0] : sections.get(0).content();
                },
                Disassembly.Style.SOURCE);
        String text = disassembly.text();
        if (isSame(file.sections(), assemble(plain, text))) {
            return text;
        }
        // Instructions that are each right can still break a rule together, as in an IT block that a branch cuts short.
        disassembly.giveInstructionsAsNumbers();
        text = disassembly.text();
        if (!isSame(file.sections(), assemble(plain, text))) {
            throw new FatalError(
                    "no source was found that gives exactly these bytes\nwithout --source they can still be listed");
        }
        return text;
    }

    private List<LoadedSection> assemble(Configuration configuration, String source) {
        byte[] object = Pipeline.run(configuration, List.of(new SourceFile(NAME, Text.encode(source))), FileSource.NONE)
                .object();
        return object == null ? List.of() : machines.read(object).sections();
    }

    /** An assembler pads the end of code to a word, or to its alignment, which bare bytes need not be. */
    private static boolean isSame(List<LoadedSection> wanted, List<LoadedSection> made) {
        Map<String, ArrayDeque<LoadedSection>> byName = new HashMap<>();
        made.forEach(
                section -> byName.computeIfAbsent(section.name() + '\0' + section.group(), unused -> new ArrayDeque<>())
                        .add(section));
        for (LoadedSection section : wanted) {
            LoadedSection again = byName.getOrDefault(section.name() + '\0' + section.group(), new ArrayDeque<>())
                    .poll();
            if (again == null
                    || again.size() - section.size() >= Math.max(4, again.alignment())
                    || again.size() < section.size()
                    || !Bytes.same(again.content(), 0, section.content())) {
                return false;
            }
        }
        return true;
    }
}
