package dev.tenon.machine.x86;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Decoder;
import dev.tenon.assembly.FloatFormat;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.MachineOptions;
import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.Syntax;
import dev.tenon.assembly.Target;
import dev.tenon.source.FatalError;
import dev.tenon.source.Spelling;
import dev.tenon.source.Text;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The command-line options of x86. */
final class X86Options implements MachineOptions {
    /** The kinds of object. */
    enum Abi {
        I386,
        X32,
        AMD64
    }

    static final String DESCRIPTION = "x86 in GNU syntax";
    static final Syntax SYNTAX = new Syntax(
            '#',
            false,
            '/',
            ';',
            "*%-([{}@",
            false,
            false,
            0,
            Short.BYTES,
            FloatFormat.EXTENDED,
            "nop",
            "GAS LISTING",
            DESCRIPTION);

    private static final int ELF_386 = 3;
    private static final int ELF_QUARK = 6;
    private static final int ELF_AMD64 = 62;
    private static final int FRAGMENT_HEADER = 160;
    private static final int SMALLEST_BOUNDARY = 16;
    private static final int MOST_ALIGNING_PREFIXES = 5;

    private static final String SWITCHES =
            "-code16 -V -n -q -k -s -Qy -Qn -divide -msse2avx -muse-unaligned-vector-move -mindex-reg -mnaked-reg"
                    + " -madd-bnd-prefix -mshared";

    /** Each option that takes one of some words, and those words; the first is the default. */
    private static final String CHOICES = """
            -msse-check none warning error
            -moperand-check warning none error
            -mavxscalar 128 256
            -mvexwig 0 1
            -mevexlig 128 256 512
            -mevexwig 0 1
            -mevexrcig rne rd ru rz
            -mmnemonic att intel
            -msyntax att intel
            -mx86-used-note no yes
            -momit-lock-prefix no yes
            -mfence-as-lock-add no yes
            -mrelax-relocations yes no
            -mlfence-after-load no yes
            -mlfence-before-indirect-branch none all register memory
            -mlfence-before-ret none or not shl yes
            """;

    private static final String HELP = """
              --32, --64, --x32       the kind of object, and the mode to start in
              --code16                start in 16-bit code; this option is Tenon's own
              -march=CPU[+EXT...]     allow only what a processor and some extensions have; +noEXT takes one away
              -mtune=CPU              pad code with the nops that suit a processor
              -O, -O0, -O1, -O2, -Os  choose shorter instructions that do the same
              -n                      pad with the byte 0x90 where the source names it
              -q                      leave out some warnings
              -V                      the same as -v
              -msse2avx               encode SSE instructions as AVX
              -muse-unaligned-vector-move
                                      encode aligned vector moves as unaligned ones
              -mindex-reg             allow eiz and riz
              -mnaked-reg             read registers without %
              -madd-bnd-prefix        put bnd before every branch
              -mshared                leave jumps to global symbols to the linker
              -mamd64, -mintel64      allow only one maker's 64-bit instructions
              -malign-branch-boundary=N, -malign-branch=TYPE[+TYPE...], -malign-branch-prefix-size=N,
              -mbranches-within-32B-boundaries
                                      keep branches (jcc, fused, jmp, call, ret, indirect) off boundaries
              -k, -s, -Qy, -Qn, --divide
                                      accepted for GNU as's sake; they change nothing
            Each of these takes one of the words after it, of which the first is the default:
            """;

    final X86Knowledge knowledge;
    final VectorPrefix.Choices choices = new VectorPrefix.Choices();
    Abi abi;

    /** 0 for none, 1, 2, or 3 for size above all. */
    int optimization;

    int branchBoundary;
    int aligningPrefixes = MOST_ALIGNING_PREFIXES;
    List<String> alignedBranches = List.of("jcc", "fused", "jmp");

    private final Set<String> switches = new HashSet<>();
    private final Map<String, String> words = new HashMap<>();
    private Processor processor = Processor.ANY;
    private String tuning = "";
    private String maker = "";

    X86Options(X86Knowledge knowledge, Abi abi) {
        this.knowledge = knowledge;
        this.abi = abi;
    }

    @Override
    public boolean accept(String given) {
        String option = given.startsWith("--") ? given.substring(1) : given;
        int equals = option.indexOf('=');
        if (equals > 0) {
            return acceptValue(option.substring(0, equals), option.substring(equals + 1));
        }
        switch (option) {
            case "-32" -> abi = Abi.I386;
            case "-64" -> abi = Abi.AMD64;
            case "-x32" -> abi = Abi.X32;
            case "-O0", "-O", "-O1", "-O2", "-O3", "-Os" ->
                optimization =
                        option.equals("-O") ? 1 : "012s".indexOf(option.charAt(2) == '3' ? '2' : option.charAt(2));
            case "-mamd64", "-mintel64" -> maker = option.substring(2);
            case "-mbranches-within-32B-boundaries" -> {
                branchBoundary = 2 * SMALLEST_BOUNDARY;
                aligningPrefixes = MOST_ALIGNING_PREFIXES;
                alignedBranches = List.of("jcc", "fused", "jmp");
            }
            default -> {
                return Text.hasWord(SWITCHES, option) && (switches.add(option) || has(option));
            }
        }
        return true;
    }

    /** True for a switch that has been given, or for an option with the word that it was last given. */
    boolean has(String option) {
        return switches.contains(option);
    }

    /** The word that an option has been given, or nothing. */
    String wordOf(String option) {
        return words.getOrDefault(option, "");
    }

    boolean isForQuark() {
        return processor.name().equals("iamcu");
    }

    String tuning() {
        return !tuning.isEmpty() ? tuning : abi == Abi.I386 ? "generic32" : "generic64";
    }

    /** True if what is stored for an instruction depends on those round it. */
    boolean watchesInstructions() {
        return branchBoundary != 0
                || has("-mx86-used-note=yes")
                || has("-mlfence-after-load=yes")
                || !wordOf("-mlfence-before-ret").isEmpty()
                || !wordOf("-mlfence-before-indirect-branch").isEmpty();
    }

    boolean rewritesInstructions() {
        return optimization > 0
                || has("-msse2avx")
                || has("-muse-unaligned-vector-move")
                || has("-madd-bnd-prefix")
                || has("-momit-lock-prefix=yes")
                || has("-mfence-as-lock-add=yes");
    }

    Mode mode() {
        Mode mode = new Mode(has("-code16") ? Short.BYTES : abi == Abi.I386 ? Integer.BYTES : Long.BYTES);
        mode.processor = processor;
        mode.maker = maker;
        mode.intel = has("-msyntax=intel");
        mode.intelMnemonics = has("-mmnemonic=intel");
        mode.nakedRegisters = has("-mnaked-reg");
        mode.indexRegisters = has("-mindex-reg");
        return mode;
    }

    void configure(Checks checks) {
        checks.quiet = has("-q");
        checks.sse = has("-msse-check=error")
                ? Checks.Level.ERROR
                : has("-msse-check=warning") ? Checks.Level.WARNING : Checks.Level.NONE;
        checks.operands = has("-moperand-check=error")
                ? Checks.Level.ERROR
                : has("-moperand-check=none") ? Checks.Level.NONE : Checks.Level.WARNING;
    }

    @Override
    public String help() {
        return HELP + CHOICES.replace("\n-", "\n  -").replace("-msse-check", "  -msse-check");
    }

    @Override
    public Target target() {
        if (abi == Abi.I386) {
            return new Target(isForQuark() ? ELF_QUARK : ELF_386, 0, Integer.BYTES, false, false, FRAGMENT_HEADER);
        }
        return new Target(ELF_AMD64, 0, abi == Abi.X32 ? Integer.BYTES : Long.BYTES, false, true, FRAGMENT_HEADER);
    }

    @Override
    public List<String> optionsFor(Target file) {
        return List.of(file.elfMachine() != ELF_AMD64 ? "--32" : file.addressSize() == Long.BYTES ? "--64" : "--x32");
    }

    @Override
    public Syntax syntax() {
        return SYNTAX;
    }

    @Override
    public Decoder decoder(byte[] attributes) {
        return new X86Decoder(this);
    }

    @Override
    public Machine start(Assembly assembly, OperandReader operands) {
        if (abi != Abi.I386 && !processor.has("long")) {
            throw new FatalError(processor.name() + " cannot run 64-bit code\nadd --32");
        }
        return new X86Machine(assembly, operands, this);
    }

    private boolean acceptValue(String option, String value) {
        switch (option) {
            case "-march" -> chooseProcessor(value);
            case "-mtune" ->
                tuning = Text.hasWord("i8086 i186 i286", named(value).name()) ? "" : value;
            case "-malign-branch-boundary" -> {
                branchBoundary = number(option, value, Integer.MAX_VALUE);
                if (branchBoundary != 0
                        && (branchBoundary < SMALLEST_BOUNDARY || Integer.bitCount(branchBoundary) > 1)) {
                    throw new FatalError(option + " takes 0, or a power of two from " + SMALLEST_BOUNDARY);
                }
            }
            case "-malign-branch-prefix-size" -> aligningPrefixes = number(option, value, MOST_ALIGNING_PREFIXES);
            case "-malign-branch" -> {
                alignedBranches = Text.split(Text.lower(value), '+');
                alignedBranches.forEach(type -> place(option, type, Text.words("jcc fused jmp call ret indirect")));
            }
            default -> {
                return acceptWord(option, Text.lower(value));
            }
        }
        return true;
    }

    private boolean acceptWord(String option, String word) {
        int start = option.startsWith("-m") ? CHOICES.indexOf(option + " ") : -1;
        if (start < 0) {
            return false;
        }
        int place = place(
                option, word, Text.words(CHOICES.substring(start + option.length(), CHOICES.indexOf('\n', start))));
        switches.remove(option + "=" + words.put(option, word));
        switches.add(option + "=" + word);
        switch (option) {
            case "-mavxscalar" -> choices.vexLength = place;
            case "-mvexwig" -> choices.vexW = place;
            case "-mevexlig" -> choices.evexLength = place;
            case "-mevexwig" -> choices.evexW = place;
            case "-mevexrcig" -> choices.rounding = place;
            default -> {}
        }
        return true;
    }

    private void chooseProcessor(String value) {
        List<String> parts = Text.split(value, '+');
        processor = parts.get(0).isEmpty() && parts.size() > 1 ? processor : named(parts.get(0));
        if (!processor.has("i386")) {
            throw new FatalError(
                    "-march takes no processor older than i386\nuse .code16 and .arch " + processor.name());
        }
        for (String extension : parts.subList(1, parts.size())) {
            Processor extended = processor.extended(extension);
            if (extended == null) {
                throw new FatalError("unknown extension " + Text.quote(extension)
                        + Spelling.suggest(extension, Processor.extensions()));
            }
            processor = extended;
        }
    }

    private static Processor named(String name) {
        Processor named = Processor.named(name);
        if (named == null) {
            throw new FatalError("unknown processor " + Text.quote(name) + Spelling.suggest(name, Processor.names()));
        }
        return named;
    }

    private static int place(String option, String word, List<String> allowed) {
        if (!allowed.contains(word)) {
            throw new FatalError(option + " takes one of " + String.join(", ", allowed) + ", not " + Text.quote(word));
        }
        return allowed.indexOf(word);
    }

    private static int number(String option, String value, int largest) {
        try {
            int number = Integer.decode(value);
            if (number >= 0 && number <= largest) {
                return number;
            }
        } catch (NumberFormatException e) {
            throw new FatalError(option + " needs a number, not " + Text.quote(value));
        }
        throw new FatalError(option + " takes a number from 0 to " + largest);
    }

    @Override
    public boolean announcesVersion() {
        return has("-V");
    }
}
