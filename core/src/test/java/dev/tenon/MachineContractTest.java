package dev.tenon;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Decoder;
import dev.tenon.assembly.MachineOptions;
import dev.tenon.assembly.Settings;
import dev.tenon.command.CodeFile;
import dev.tenon.command.CommandLine;
import dev.tenon.command.Inspection;
import dev.tenon.command.Machines;
import dev.tenon.debug.DebugOptions;
import dev.tenon.dialect.gnu.GnuOptions;
import dev.tenon.dialect.gnu.GnuReader;
import dev.tenon.format.elf.Elf;
import dev.tenon.format.elf.ElfOptions;
import dev.tenon.machine.Registry;
import dev.tenon.machine.common.TableArchitecture;
import dev.tenon.source.text.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every machine in the registry must do. Its samples are held by {@code SamplesTest} and {@code FormCoverageTest}. */
class MachineContractTest {
    private static final Machines MACHINES = new Machines();

    static List<String> machines() {
        return Registry.NAMES;
    }

    private static String tripleOf(String machine) {
        return MACHINES.named(machine)
                .description()
                .facts("machine")
                .text("triples")
                .split(" ", 2)[0];
    }

    private static MachineOptions optionsOf(String machine) {
        return CommandLine.parse(MACHINES, tripleOf(machine), List.of())
                .configuration()
                .machine();
    }

    /** The options that dis takes for the machine's usual files. They choose its own instruction set, where it has another's too. */
    private static List<String> usualOptions(String machine) {
        MachineOptions options = optionsOf(machine);
        return options.optionsFor(options.target());
    }

    private static Assembler usualAssembler(String machine) {
        return Assembler.forTarget(tripleOf(machine), usualOptions(machine).toArray(String[]::new));
    }

    @ParameterizedTest
    @MethodSource("machines")
    void itsPageListsExactlyItsDirectives(String machine) throws IOException {
        MachineOptions options = optionsOf(machine);
        Assembly assembly =
                new Assembly(new Settings(), options.conventions(), made -> new Elf(made, new ElfOptions()));
        GnuReader reader = new GnuReader(assembly, options, new GnuOptions(), new DebugOptions(), name -> new byte[0]);
        assertEquals(new TreeSet<>(reader.directiveNames()), DocumentedTest.documented(".", machine + ".md"));
    }

    @ParameterizedTest
    @MethodSource("machines")
    void eachSwitchThatItDeclaresIsTakenAndIsInItsHelp(String machine) {
        List<String> switches = MACHINES.named(machine).description().entries("option", feature -> true).stream()
                .flatMap(entry -> Stream.of(entry.head().split(" ")))
                .filter(word -> word.matches("-[^<]+"))
                .toList();
        for (String option : switches) {
            assertDoesNotThrow(() -> CommandLine.parse(MACHINES, tripleOf(machine), List.of(option)), option);
            assertTrue(optionsOf(machine).help().contains(option), option);
        }
        assertThrows(IllegalArgumentException.class, () -> Assembler.forTarget(tripleOf(machine), "-mno-such-option"));
    }

    @ParameterizedTest
    @MethodSource("machines")
    void itIsListedWithTriplesThatAssemble(String machine) {
        String triples = MACHINES.named(machine).description().facts("machine").text("triples");
        assertTrue(MACHINES.list().contains("  " + triples + "\n"));
        for (String triple : triples.split(" ", -1)) {
            assertTrue(
                    Assembler.forTarget(triple)
                            .assemble("t.s", "\t.byte 1\n")
                            .object()
                            .isPresent(),
                    triple);
        }
    }

    /** The decoder and the encoder read the same rows, so each must undo the other. */
    @ParameterizedTest
    @MethodSource("machines")
    void theSourceOfRandomCodeAssemblesToTheSameBytes(String machine) throws IOException {
        byte[] code = new byte[4000];
        new Random(1).nextBytes(code);
        // Where few words are instructions, as in BPF, chance would find none.
        code = HexFormat.of().parseHex(HexFormat.of().formatHex(code) + bytesOfSamples(machine));
        code = Arrays.copyOf(code, code.length / 8 * 8);
        String text = new Inspection(
                        MACHINES,
                        tripleOf(machine),
                        CommandLine.parse(MACHINES, tripleOf(machine), usualOptions(machine))
                                .configuration())
                .ofFile(CodeFile.bare(code, null), true);
        assertEquals(
                HexFormat.of().formatHex(code),
                Assembled.of(usualAssembler(machine), text).text());
        long instructions =
                text.lines().filter(line -> line.matches("\t[a-z{].*")).count();
        assertTrue(instructions > 100, "only " + instructions);
    }

    private static String bytesOfSamples(String machine) throws IOException {
        Path samples = Path.of(System.getProperty("tenon.root"), "conformance/samples", machine + ".txt");
        return Pattern.compile(" => ([0-9a-f]+)$", Pattern.MULTILINE)
                .matcher(Files.readString(samples))
                .results()
                .limit(200)
                .map(sample -> sample.group(1))
                .collect(Collectors.joining());
    }

    @ParameterizedTest
    @MethodSource("machines")
    void itsFilesAreKnownForItsOwn(String machine) {
        byte[] object =
                usualAssembler(machine).assemble("t.s", "\t.nop").object().orElseThrow();
        assertEquals(
                tripleOf(machine), CodeFile.read(new SourceFile("o", object)).triple(new Machines()));
    }

    @ParameterizedTest
    @MethodSource("machines")
    void anUnknownMnemonicIsNamed(String machine) {
        String text = Assembler.forTarget(tripleOf(machine))
                .assemble("t.s", "\tnopq7")
                .diagnostics()
                .toString();
        assertTrue(text.contains("unknown instruction 'nopq7'"), text);
    }

    /** Loading a row asks the hooks for its kinds and rules, and each kind must be able to describe itself. */
    @ParameterizedTest
    @MethodSource("machines")
    void everyMnemonicCanBeExplained(String machine) {
        Decoder decoder = CommandLine.parse(MACHINES, tripleOf(machine), usualOptions(machine))
                .configuration()
                .machine()
                .decoder(new byte[0]);
        assertFalse(
                decoder.formsOf(optionsOf(machine).conventions().syntax().nop().split(" ", 2)[0])
                        .isEmpty());
        if (MACHINES.named(machine) instanceof TableArchitecture table) {
            table.mnemonics().forEach(name -> assertFalse(decoder.formsOf(name).isEmpty(), name));
        }
    }

    @ParameterizedTest
    @MethodSource("machines")
    void aNoBreakSpaceIsNamed(String machine) {
        String text = Assembler.forTarget(tripleOf(machine))
                .assemble("t.s", "\tnop\u00a0x")
                .diagnostics()
                .toString();
        assertTrue(text.contains("U+00A0"), text);
    }
}
