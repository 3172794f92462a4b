package dev.tenon.command;

import dev.tenon.assembly.MachineOptions;
import dev.tenon.assembly.object.LoadedFile;
import dev.tenon.format.aout.AoutReader;
import dev.tenon.format.coff.CoffReader;
import dev.tenon.format.elf.ElfReader;
import dev.tenon.machine.Registry;
import dev.tenon.machine.common.Architecture;
import dev.tenon.machine.common.DescribedOptions;
import dev.tenon.machine.s390.S390Architecture;
import dev.tenon.machine.x86.X86Architecture;
import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Memo;
import dev.tenon.source.text.Text;
import dev.tenon.target.Description;
import dev.tenon.target.Facts;
import dev.tenon.target.Format;
import dev.tenon.target.Target;
import dev.tenon.target.Triple;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Every machine that Tenon has. What one assembly works out about a machine here, later ones need not. */
public final class Machines {
    private static final int TITLE_WIDTH = 24;

    /** A machine is opened when it is first asked for, so that it costs the others nothing. */
    private final Memo<Integer, Architecture> opened = new Memo<>(8);

    private final Memo<Integer, Description> descriptions = new Memo<>(8);

    /** The options that a triple selects. It is fatal if Tenon lacks its machine or its object format. */
    MachineOptions optionsFor(String name) {
        Triple triple = Triple.of(name);
        MachineOptions options = find(triple);
        if (options == null) {
            throw triple.unsupported(
                    "Tenon has no machine " + Text.quote(triple.machine())
                            + "\n'tenon --list-targets' shows those that it has; choose one with --target, or set TENON_TARGET");
        }
        Format format = triple.format();
        Facts object = options.facts("object");
        if (!object.text("format", "elf").equals(format.word()) && !triple.isFor(object.text("systems"))) {
            throw triple.unsupported(
                    "its object format is " + format.title() + ", which Tenon does not write for this machine");
        }
        return options;
    }

    /** True if a triple's machine has an option. */
    public boolean takes(String triple, String option) {
        return optionsFor(triple).accept(option);
    }

    /** Works out now what would be worked out for each machine bit by bit. */
    public void prepare() {
        for (int machine = 0; machine < Registry.NAMES.size(); machine++) {
            open(machine).prepare();
        }
    }

    public boolean hasMachineOf(String triple) {
        return find(Triple.of(triple)) != null;
    }

    private @Nullable MachineOptions find(Triple triple) {
        for (int machine = 0; machine < Registry.NAMES.size(); machine++) {
            MachineOptions options = triple.hasMachine(Registry.tripleStarts(machine))
                    ? open(machine).optionsFor(triple)
                    : null;
            if (options != null) {
                return options;
            }
        }
        return null;
    }

    private Architecture open(int machine) {
        return opened.get(machine, number -> Registry.open(number, description(number)));
    }

    private Description description(int machine) {
        return descriptions.get(machine, Registry::description);
    }

    /** A usual triple for each kind of file that can be written. */
    public List<String> usualTriples() {
        List<String> triples = new ArrayList<>();
        for (int machine = 0; machine < Registry.NAMES.size(); machine++) {
            triples.addAll(Text.words(description(machine).facts("machine").text("triples")));
        }
        return triples;
    }

    /** A line for each machine, with its title and its usual triples. */
    public String list() {
        StringBuilder lines = new StringBuilder();
        for (int machine = 0; machine < Registry.NAMES.size(); machine++) {
            Facts facts = description(machine).facts("machine");
            lines.append(Text.padRight(facts.text("title"), TITLE_WIDTH) + "  " + facts.text("triples") + "\n");
        }
        return lines.toString();
    }

    /** A triple for the files of a target, or nothing. */
    public String tripleOf(Target target) {
        for (String triple : usualTriples()) {
            MachineOptions options = optionsFor(triple);
            if (options.reads(target) && !isAout(options)) {
                return triple;
            }
        }
        return "";
    }

    /** The usual triple of the machine that a file of COFF is for. */
    String tripleOf(CoffReader file) {
        for (String triple : usualTriples()) {
            if (Triple.of(triple).format() != Format.ELF
                    && optionsFor(triple).facts("coff").number("magic", -1) == file.magic()) {
                return triple;
            }
        }
        throw new FatalError(
                Problem.UNSUPPORTED,
                "this COFF file is for the machine " + Text.hex(file.magic()) + ", which Tenon lacks");
    }

    String tripleOf(AoutReader file) {
        for (String triple : usualTriples()) {
            MachineOptions options = optionsFor(triple);
            if (isAout(options) && file.isFor(options.facts("aout"))) {
                return triple;
            }
        }
        throw new FatalError(Problem.UNSUPPORTED, "this a.out file is for a machine that Tenon lacks");
    }

    private static boolean isAout(MachineOptions options) {
        return options.facts("object").text("format").equals(Format.AOUT.word());
    }

    /** Reads an object or an executable, of any format that Tenon writes. */
    public LoadedFile read(byte[] content) {
        AoutReader aout = AoutReader.of(content);
        if (aout != null) {
            return aout.read(optionsFor(tripleOf(aout)).target());
        }
        CoffReader coff = ElfReader.isOne(content) ? null : CoffReader.of(content);
        if (coff == null) {
            return readElf(content);
        }
        String triple = tripleOf(coff);
        return coff.read(optionsFor(triple).target(), Triple.of(triple).format());
    }

    /** Its relocations are as the description of its machine says that they are. */
    private LoadedFile readElf(byte[] content) {
        return ElfReader.read(content, file -> {
            String triple = tripleOf(file);
            if (triple.isEmpty()) {
                return false;
            }
            MachineOptions options = optionsFor(triple);
            options.optionsFor(file).forEach(options::accept);
            return options.target().chainedTypes();
        });
    }

    /** The name of the qemu-user program that runs the files of a target, or nothing. */
    public String emulatorOf(Target file) {
        String triple = tripleOf(file);
        if (triple.isEmpty()) {
            return "";
        }
        DescribedOptions options = (DescribedOptions) optionsFor(triple);
        options.optionsFor(file).forEach(options::accept);
        return options.facts("machine").text("emulator");
    }

    X86Architecture x86() {
        return (X86Architecture) named("x86");
    }

    public S390Architecture s390() {
        return (S390Architecture) named("s390");
    }

    /** The name is that of a machine's description. */
    public Architecture named(String name) {
        int machine = Registry.NAMES.indexOf(name);
        if (machine < 0) {
            throw new FatalError(Problem.UNSUPPORTED, "the machine " + name + " was left out when Tenon was built");
        }
        return open(machine);
    }

    /** A regular expression that source for a triple is likely to match. The highest rank says most. */
    public record Sign(String triple, int rank, String pattern) {}

    /** The triple with the highest rank of those whose signs are all found; or nothing. */
    public String tripleWithSigns(Predicate<String> isFound) {
        List<Sign> signs = signs();
        signs.sort(Comparator.comparingInt(Sign::rank).reversed());
        return signs.stream()
                .map(Sign::triple)
                .distinct()
                .filter(triple -> signs.stream()
                        .filter(sign -> sign.triple().equals(triple))
                        .allMatch(sign -> isFound.test(sign.pattern())))
                .findFirst()
                .orElse("");
    }

    public List<Sign> signs() {
        List<Sign> signs = new ArrayList<>();
        for (int machine = 0; machine < Registry.NAMES.size(); machine++) {
            for (Description.Entry entry : description(machine).entries("sign", feature -> false)) {
                List<String> head = Text.words(entry.head());
                signs.add(new Sign(head.get(0), Integer.parseInt(head.get(1)), entry.body()));
            }
        }
        return signs;
    }

    /** Fatal for a triple of Windows, whose programs only a real linker makes. */
    public void refuseWindows(String triple) {
        if (Triple.of(triple).format() == Format.PE) {
            throw new FatalError(
                    Problem.UNSUPPORTED,
                    "Tenon does not link programs for Windows\nuse tenon as, and then MinGW's ld or gcc");
        }
    }

    /** True if a triple's programs are usually flat binaries. */
    public boolean isFlat(String triple) {
        return optionsFor(triple).facts("linking").is("flat");
    }

    /** True if Linux programs for a triple's machine can be run under qemu-user. */
    public boolean hasLinux(String triple) {
        return !((DescribedOptions) optionsFor(triple))
                .facts("machine")
                .text("emulator")
                .isEmpty();
    }
}
