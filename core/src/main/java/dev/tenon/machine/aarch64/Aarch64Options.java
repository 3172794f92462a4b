package dev.tenon.machine.aarch64;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Decoder;
import dev.tenon.assembly.FloatFormat;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.MachineOptions;
import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.Syntax;
import dev.tenon.assembly.Target;
import dev.tenon.isa.Features;
import dev.tenon.machine.common.CatalogueList;
import dev.tenon.machine.common.RelocationTable;
import dev.tenon.machine.common.WordDecoder;
import dev.tenon.source.FatalError;
import dev.tenon.source.SourceError;
import dev.tenon.source.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The command-line options of AArch64. */
final class Aarch64Options implements MachineOptions {
    /** A line feed ends a comment as it starts one, so there is no comment character. */
    static final Syntax SYNTAX = new Syntax(
            '\n',
            true,
            '#',
            ';',
            "#[]{}",
            false,
            true,
            0,
            Integer.BYTES,
            FloatFormat.EXTENDED,
            "nop",
            "AARCH64 GAS ",
            "AArch64");

    private static final int ELF_MACHINE = 183;

    final Aarch64Knowledge knowledge;
    boolean bigEndian;
    boolean hasShortPointers;
    private @Nullable Features architecture;
    private @Nullable Features processor;

    Aarch64Options(Aarch64Knowledge knowledge, boolean bigEndian, boolean hasShortPointers) {
        this.knowledge = knowledge;
        this.bigEndian = bigEndian;
        this.hasShortPointers = hasShortPointers;
    }

    @Override
    public boolean accept(String option) {
        switch (option) {
            case "-EB", "-mbig-endian", "-EL", "-mlittle-endian" ->
                bigEndian = option.equals("-EB") || option.equals("-mbig-endian");
            case "-mabi=lp64", "-mabi=ilp32" -> hasShortPointers = option.endsWith("32");
            default -> {
                if (option.startsWith("-march=")) {
                    architecture = parse(option);
                } else if (option.startsWith("-mcpu=")) {
                    processor = parse(option);
                } else {
                    return Text.hasWord("-mverbose-error -mno-verbose-error", option);
                }
            }
        }
        return true;
    }

    private static Features parse(String option) {
        try {
            return featuresOf(option.substring(option.indexOf('=') + 1), option.startsWith("-march"));
        } catch (SourceError error) {
            throw new FatalError(error.reason());
        }
    }

    static Features featuresOf(String text, boolean isArchitecture) {
        Features features = Catalogue.FEATURES.parse(text);
        if (!text.startsWith("all") && text.startsWith("armv") != isArchitecture) {
            throw new SourceError(Text.quote(text)
                    + (isArchitecture
                            ? " is a processor, for -mcpu or .cpu"
                            : " is an architecture, for -march or .arch"));
        }
        return features;
    }

    Features features() {
        return processor != null
                ? processor
                : architecture != null ? architecture : Catalogue.FEATURES.parse("armv8-a");
    }

    RelocationTable relocations() {
        return hasShortPointers ? RelocationRows.ILP32 : RelocationRows.LP64;
    }

    @Override
    public String help() {
        return """
                  -EB, -EL                the byte order of data; also -mbig-endian and -mlittle-endian
                  -mabi=lp64|ilp32        the kind of object
                  -march=ARCH[+EXT...]    allow only what an architecture has; +noEXT takes an extension away
                  -mcpu=CPU[+EXT...]      the same for a processor; it wins over -march
                  -mverbose-error, -mno-verbose-error
                                          accepted for GNU as's sake; they change nothing
                """ + "Architectures and processors: "
                + String.join(" ", CatalogueList.names(Catalogue.FEATURES.processors()))
                + "\nExtensions: " + String.join(" ", CatalogueList.names(Catalogue.FEATURES.extensions())) + "\n";
    }

    @Override
    public Target target() {
        return new Target(ELF_MACHINE, 0, hasShortPointers ? Integer.BYTES : Long.BYTES, bigEndian, true)
                .withLargePages();
    }

    @Override
    public List<String> optionsFor(Target file) {
        return List.of(
                file.bigEndian() ? "-EB" : "-EL", file.addressSize() == Long.BYTES ? "-mabi=lp64" : "-mabi=ilp32");
    }

    @Override
    public Syntax syntax() {
        return SYNTAX;
    }

    @Override
    public Decoder decoder(byte[] attributes) {
        return new WordDecoder(knowledge, relocations().names(), false, ".arch all", ".inst") {
            @Override
            public int stateMarkedBy(String name) {
                String mark = Text.split(name, '.').get(0);
                return mark.equals("$d") ? DATA : mark.equals("$x") ? 0 : NO_STATE;
            }
        };
    }

    @Override
    public Machine start(Assembly assembly, OperandReader operands) {
        return new Aarch64Machine(assembly, operands, this);
    }
}
