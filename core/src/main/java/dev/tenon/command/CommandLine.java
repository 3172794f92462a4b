package dev.tenon.command;

import dev.tenon.assembly.MachineOptions;
import dev.tenon.assembly.Settings;
import dev.tenon.debug.DebugOptions;
import dev.tenon.dialect.gnu.GnuOptions;
import dev.tenon.format.elf.ElfOptions;
import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Limit;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Text;
import dev.tenon.target.Format;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The options of {@code as}, read into a {@link Configuration} and a description of what to read and write. */
public final class CommandLine {
    static final String STANDARD_INPUT = "-";
    static final String END_OF_OPTIONS = "--";

    private static final String OWN_OPTIONS = "target= lint diagnostics= producer= absolute-targets"
            // These came after 2.40. As Tenon's own, they make no abbreviation ambiguous.
            + " info no-info scfi=";
    private static final String COMMON_OPTIONS =
            "a? D f g? I= J L M o= R v w W X Z alternate compress-debug-sections? nocompress-debug-sections"
                    + " debug-prefix-map= defsym= dump-config execstack noexecstack size-check= elf-stt-common= sectname-subst"
                    + " generate-missing-build-notes= gen-debug gstabs gstabs+ gdwarf-2 gdwarf2 gdwarf-3 gdwarf-4 gdwarf-5"
                    + " gdwarf-sections gdwarf-cie-version= gsframe? hash-size= help target-help keep-locals mri MD= multibyte-handling="
                    + " nocpp no-pad-sections reduce-memory-overheads statistics strip-local-absolute traditional-format version"
                    + " verbose no-warn warn fatal-warnings listing-lhs-width= listing-lhs-width2= listing-rhs-width="
                    + " listing-cont-lines= al? emulation=";
    private static final int OLDEST_DWARF = 2;

    final List<String> arguments = new ArrayList<>();
    final List<String> inputs = new ArrayList<>();
    String output = "";
    String dependencyFile = "";

    /** The option, such as {@code help}, that asks for text instead of an assembly; or nothing. */
    String query = "";

    boolean announcesVersion;
    boolean statistics;
    boolean reportsAsJson;

    private final Configuration configuration;
    private String namedTarget;

    private CommandLine(Machines machines, String triple) {
        namedTarget = triple;
        configuration = new Configuration(machines, triple);
    }

    /** Throws {@link FatalError} for a faulty option. */
    public static CommandLine parse(Machines machines, String triple, List<String> arguments) {
        CommandLine line = new CommandLine(machines, triple);
        line.arguments.addAll(arguments);
        MachineOptions machine = line.configuration.machine;
        Iterator<String> rest = arguments.iterator();
        OptionSyntax syntax = syntaxOf(machine, rest, line::option);
        while (rest.hasNext()) {
            String argument = rest.next();
            if (!argument.startsWith("-") || argument.equals(STANDARD_INPUT)) {
                line.inputs.add(argument);
            } else if (argument.equals(END_OF_OPTIONS)) {
                while (rest.hasNext()) {
                    line.inputs.add(rest.next());
                }
            } else if (!machine.accept(argument)) {
                syntax.read(argument);
            }
        }
        if (!line.namedTarget.isEmpty() && !line.namedTarget.equals(triple)) {
            throw new FatalError(
                    Problem.OPTION,
                    "the target is " + Text.quote(triple) + ", and cannot become " + Text.quote(line.namedTarget));
        }
        line.announcesVersion |= machine.announcesVersion();
        return line;
    }

    private static OptionSyntax syntaxOf(
            MachineOptions machine, Iterator<String> arguments, OptionSyntax.Receiver receiver) {
        List<String> own = Text.words(OWN_OPTIONS);
        for (Limit limit : Limit.values()) {
            own.add(limit.option() + "=");
        }
        return new OptionSyntax(Text.words(COMMON_OPTIONS), own, machine, arguments, receiver);
    }

    /**
     * An option joined to the next argument, if on some machine that is its value; or null. It is for commands that
     * must tell options from files before they know the machine.
     */
    public static @Nullable String joinValue(Machines machines, String option, String next) {
        for (String triple : machines.usualTriples()) {
            Iterator<String> rest = List.of(next).iterator();
            List<String> names = new ArrayList<>();
            try {
                syntaxOf(machines.optionsFor(triple), rest, (name, value, ofMachine) -> names.add(name))
                        .read(option);
            } catch (FatalError notOfThisMachine) {
                continue;
            }
            if (!rest.hasNext()) {
                return OptionSyntax.joined(option, names.get(names.size() - 1).length() == 1, next);
            }
        }
        return null;
    }

    public Configuration configuration() {
        return configuration;
    }

    /** True if the options ask for anything that only the command can do. */
    public boolean concernsFiles() {
        return configuration.listing.isWanted() || concernsMoreThanListing();
    }

    /** The same for a caller that can show a listing, unless that has a file, or a head that names files. */
    public boolean concernsMoreThanListing() {
        boolean listsFiles = !configuration.listing.file().isEmpty() || configuration.listing.has('g');
        boolean writes = !output.isEmpty() || !dependencyFile.isEmpty() || listsFiles;
        return writes || !inputs.isEmpty() || !query.isEmpty() || announcesVersion || statistics;
    }

    private void option(String name, @Nullable String given, boolean ofMachine) {
        if (ofMachine) {
            String whole = OptionSyntax.joined("-" + name, name.length() == 1, given);
            if (!configuration.machine.accept(whole)) {
                throw OptionSyntax.unknown(whole, "");
            }
            return;
        }
        String value = given == null ? "" : given;
        if (!commandOption(name, value)
                && !sourceOption(name, value)
                && !objectOption(name)
                && !elfOption(name, value)
                && !debugOption(name, value)
                && !configuration.listing.accept(name, given)) {
            limitOption(name, value);
        }
    }

    private boolean commandOption(String name, String value) {
        switch (name) {
            case "o" -> output = value;
            case "MD" -> dependencyFile = value;
            case "help", "target-help", "version", "dump-config" -> query = query.isEmpty() ? name : query;
            case "v", "verbose" -> announcesVersion = true;
            case "statistics" -> statistics = true;
            case "lint" -> configuration.settings.setLint(true);
            case "diagnostics" -> reportsAsJson = choice(name, value, "text json") == 1;
            case "target" -> namedTarget = value;
            case "W", "no-warn", "warn", "fatal-warnings" -> {
                configuration.settings.setWarnings(name.equals("warn") || name.equals("fatal-warnings"));
                configuration.fatalWarnings = name.equals("fatal-warnings");
            }
            case "Z" -> configuration.keepsFaultyObject = true;
            case "M", "mri" -> {
                if (!configuration.machine.accept("--mri")) {
                    throw new FatalError(
                            Problem.OPTION, "MRI compatibility mode is only for the 68000 and the 68HC11 family");
                }
            }
            case "scfi", "emulation" -> {
                if (!configuration.machine.accept("--" + name + "=" + value)) {
                    throw new FatalError(Problem.OPTION, "--" + name + " is not supported for this target");
                }
            }
            // These change nothing in what GNU as writes for this target.
            case "D", "f", "J", "w", "X", "nocpp", "hash-size", "reduce-memory-overheads", "traditional-format" -> {}
            // Tenon has no messages that are neither errors nor warnings.
            case "info", "no-info" -> {}
            default -> {
                return false;
            }
        }
        return true;
    }

    private boolean sourceOption(String name, String value) {
        GnuOptions dialect = configuration.dialect;
        switch (name) {
            case "I" -> dialect.includeDirectories.add(value);
            case "absolute-targets" -> configuration.settings.setAbsoluteTargets(true);
            case "alternate" -> dialect.setAlternateMacros(true);
            case "defsym" -> define(pair(name, value));
            case "multibyte-handling" ->
                dialect.setMultibyte(
                        List.of(GnuOptions.Multibyte.values()).get(choice(name, value, "allow warn warn-sym-only")));
            default -> {
                return false;
            }
        }
        return true;
    }

    private boolean objectOption(String name) {
        Settings settings = configuration.settings;
        switch (name) {
            case "L", "keep-locals" -> settings.setKeepTemporarySymbols(true);
            case "no-pad-sections" -> settings.setPadsSections(false);
            case "R" -> settings.setFoldDataIntoText(true);
            case "strip-local-absolute" -> settings.setStripLocalAbsolute(true);
            default -> {
                return false;
            }
        }
        return true;
    }

    private boolean elfOption(String name, String value) {
        ElfOptions elf = configuration.elf;
        switch (name) {
            case "sectname-subst" -> elf.setSubstitutesSectionNames(true);
            case "size-check" -> configuration.settings.setSizeCheckIsError(choice(name, value, "error warning") == 0);
            case "execstack" -> elf.setStack(ElfOptions.Stack.EXECUTABLE);
            case "noexecstack" -> elf.setStack(ElfOptions.Stack.NOT_EXECUTABLE);
            case "generate-missing-build-notes" -> elf.setHasBuildNotes(choice(name, value, "no yes") == 1);
            case "elf-stt-common" -> elf.setCommonSymbolsHaveCommonType(choice(name, value, "no yes") == 1);
            case "nocompress-debug-sections" -> elf.setCompression(ElfOptions.Compression.NONE);
            case "compress-debug-sections" -> {
                String style = (value.isEmpty() || value.equals("zlib-gabi")) ? "zlib" : value;
                elf.setCompression(
                        List.of(ElfOptions.Compression.values()).get(choice(name, style, "none zlib-gnu zlib zstd")));
            }
            default -> {
                return false;
            }
        }
        Format format = configuration.format;
        if (format != Format.ELF && !name.startsWith("nocompress")) {
            throw new FatalError(
                    Problem.OPTION, "--" + name + " is for ELF, and this target's format is " + format.title());
        }
        return true;
    }

    private boolean debugOption(String name, String value) {
        DebugOptions debug = configuration.debug;
        switch (name) {
            case "producer" -> debug.setProducer(value);
            case "debug-prefix-map" -> debug.prefixMap.add(pair(name, value));
            case "g", "gen-debug", "gdwarf2", "gdwarf-2", "gdwarf-3", "gdwarf-4", "gdwarf-5" -> {
                if (!value.isEmpty()) {
                    throw new FatalError(Problem.OPTION, "unknown option " + Text.quote("-g" + value));
                }
                boolean isStabs = configuration.format != Format.ELF && !name.startsWith("gdwarf");
                debug.setGeneration(isStabs ? DebugOptions.Generation.STABS : DebugOptions.Generation.DWARF);
                debug.setDwarfVersion(
                        name.startsWith("gdwarf") ? Chars.digitValue(name.charAt(name.length() - 1)) : OLDEST_DWARF);
            }
            case "gstabs", "gstabs+" -> {
                debug.setGeneration(DebugOptions.Generation.STABS);
                debug.setStabsExtensions(name.endsWith("+"));
            }
            case "gsframe" -> debug.setWritesSimpleFrames(value.isEmpty() || choice(name, value, "no yes") == 1);
            case "gdwarf-sections" -> debug.setLineTableForEachSection(true);
            case "gdwarf-cie-version" -> {
                choice(name, value, "1 3 4");
                debug.setCieVersion(Integer.parseInt(value));
            }
            default -> {
                return false;
            }
        }
        return true;
    }

    private void define(Map.Entry<String, String> pair) {
        LeadingNumber number = new LeadingNumber(pair.getValue());
        if (!number.isWhole()) {
            configuration.warnings.add("--defsym takes " + Text.quote(pair.getValue()) + " as " + number.value()
                    + "\nit reads one number of up to 64 bits: decimal, octal after 0, or hexadecimal after 0x");
        }
        configuration.settings.definitions.add(Map.entry(pair.getKey(), number.value()));
    }

    private void limitOption(String name, String value) {
        for (Limit limit : Limit.values()) {
            if (limit.option().equals(name)) {
                LeadingNumber number = new LeadingNumber(value);
                if (!number.isWhole()) {
                    throw new FatalError(Problem.OPTION, "--" + name + " needs a number, not " + Text.quote(value));
                }
                configuration.settings.limits.set(limit, Math.max(0, number.value()));
            }
        }
    }

    private static int choice(String option, String value, String choices) {
        int index = Text.words(choices).indexOf(Text.lower(value));
        if (index < 0) {
            throw new FatalError(
                    Problem.OPTION,
                    "--" + option + " takes one of " + choices.replace(" ", ", ") + ", not " + Text.quote(value));
        }
        return index;
    }

    private static Map.Entry<String, String> pair(String option, String value) {
        int equals = value.indexOf('=');
        if (equals < 0) {
            throw new FatalError(
                    Problem.OPTION, "--" + option + " takes two things with '=' between, not " + Text.quote(value));
        }
        return Map.entry(value.substring(0, equals), value.substring(equals + 1));
    }
}
