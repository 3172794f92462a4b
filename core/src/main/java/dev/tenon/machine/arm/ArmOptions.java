package dev.tenon.machine.arm;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Decoder;
import dev.tenon.assembly.FloatFormat;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.MachineOptions;
import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.Syntax;
import dev.tenon.assembly.Target;
import dev.tenon.isa.PackedTable;
import dev.tenon.source.FatalError;
import dev.tenon.source.SourceError;
import dev.tenon.source.Text;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The command-line options of 32-bit ARM. */
final class ArmOptions implements MachineOptions {
    /** Where an instruction may be conditional without an IT instruction before it. */
    enum ImplicitIt {
        NEVER,
        ARM,
        THUMB,
        ALWAYS
    }

    static final int CURRENT_EABI = 5;
    static final String DESCRIPTION = "32-bit ARM in GNU syntax";

    private static final int ELF_MACHINE = 40;
    private static final int OS_ABI_ARM = 97;
    private static final int OS_ABI_FDPIC = 65;
    private static final String HELP = """
              -mcpu=NAME[+EXT...]    assemble for a processor
              -march=NAME[+EXT...]   assemble for an architecture
              -mfpu=NAME             assemble for a floating-point unit
              -mthumb                start in Thumb state
              -mimplicit-it=MODE     never, arm, thumb or always: where IT instructions may be left out
              -mfloat-abi=ABI        soft, softfp or hard
              -meabi=VERSION         gnu, 4 or 5
              -mfp16-format=FORMAT   ieee or alternative
              -EB, -mbig-endian      big-endian output
              -EL, -mlittle-endian   little-endian output
              -mthumb-interwork      mark the code as able to call between ARM and Thumb
              -mapcs-26, -mapcs-32, -mapcs-float, -mapcs-reentrant, -mapcs-frame, -mapcs-stack-check
                                     mark the calling standard, with -meabi=gnu
              -matpcs                mark the calling standard with an empty section, .arm.atpcs
              -mccs                  read the syntax of Code Composer Studio
              -k                     mark the code as position-independent, with -meabi=gnu
              -m[no-]warn-deprecated, -m[no-]warn-restrict-it, -m[no-]warn-syms
                                     switch a kind of warning
              --fix-v4bx             allow bx on ARMv4
              --fdpic                write an FDPIC object
            """;
    private static final String SWITCHES =
            "-mthumb -mthumb-interwork -mapcs-26 -mapcs-float -mapcs-reentrant -mapcs-frame"
                    + " -mapcs-stack-check -k -mwarn-deprecated -mwarn-restrict-it -mwarn-syms -fix-v4bx -fdpic"
                    + " -matpcs -mccs";

    final ArmKnowledge knowledge;
    final PackedTable<ArmContext> table;
    ImplicitIt implicitIt = ImplicitIt.ARM;
    String floatAbi = "";
    String halfFormat = "";

    /** 0 stands for GNU's own ABI from before the EABI. */
    int eabi = CURRENT_EABI;

    private final Set<String> switches = new HashSet<>(List.of("-mwarn-deprecated", "-mwarn-syms"));
    private Processor processor;
    private boolean cpuChosen;
    private boolean bigEndian;

    /** The options before any has been given. */
    ArmOptions(ArmKnowledge knowledge, boolean bigEndian) {
        this.knowledge = knowledge;
        this.table = knowledge.table;
        this.processor = knowledge.unchosen;
        this.bigEndian = bigEndian;
    }

    @Override
    public boolean accept(String given) {
        String option = given.startsWith("--") ? given.substring(1) : given;
        int equals = option.indexOf('=');
        try {
            return equals > 0
                    ? acceptValue(option.substring(0, equals), option.substring(equals + 1))
                    : acceptSwitch(option);
        } catch (SourceError error) {
            throw new FatalError(error.reason());
        }
    }

    @Override
    public String help() {
        return HELP;
    }

    @Override
    public Target target() {
        int osAbi = has("-fdpic") ? OS_ABI_FDPIC : eabi == 0 ? OS_ABI_ARM : 0;
        return new Target(ELF_MACHINE, osAbi, Integer.BYTES, bigEndian, false);
    }

    @Override
    public Syntax syntax() {
        boolean composer = has("-mccs");
        return new Syntax(
                composer ? ';' : '@',
                true,
                '#',
                composer ? '\0' : ';',
                "[]{}",
                composer,
                true,
                2,
                Integer.BYTES,
                FloatFormat.EXTENDED,
                "nop",
                "ARM GAS ",
                DESCRIPTION);
    }

    @Override
    public Machine start(Assembly assembly, OperandReader operands) {
        return new ArmMachine(assembly, operands, this);
    }

    @Override
    public Decoder decoder(byte[] attributes) {
        return new ArmDisassembly(this, new AbiAttributes().numberIn(attributes, AttributeTag.PROFILE));
    }

    boolean has(String switchName) {
        return switches.contains(switchName);
    }

    Processor processor() {
        return processor;
    }

    private boolean acceptSwitch(String option) {
        if (Text.hasWord(SWITCHES, option)) {
            switches.add(option);
        } else if (option.startsWith("-mno-warn-") && Text.hasWord(SWITCHES, option.replace("no-", ""))) {
            switches.remove(option.replace("no-", ""));

        } else if (option.equals("-mapcs-32")) {
            switches.remove("-mapcs-26");
        } else if (Text.hasWord("-EB -mbig-endian -EL -mlittle-endian", option)) {
            bigEndian = option.equals("-EB") || option.equals("-mbig-endian");
        } else {
            return false;
        }
        return true;
    }

    private boolean acceptValue(String option, String value) {
        switch (option) {
            case "-mcpu" -> {
                processor = knowledge.change(processor, "cpu", value, Processor::withCpu);
                cpuChosen = true;
            }
            case "-march" -> {
                // The features of -mcpu win, but the name of whichever comes last is recorded.
                Processor architecture =
                        knowledge.change(processor, "architecture", value, Processor::withArchitecture);
                processor = cpuChosen ? processor.withName(architecture.name()) : architecture;
            }
            case "-mfpu" -> processor = knowledge.change(processor, "unit", value, Processor::withUnit);
            case "-mfloat-abi" -> floatAbi = oneOf(option, value, "soft softfp hard");
            case "-mfp16-format" -> halfFormat = oneOf(option, value, "ieee alternative");
            case "-meabi" -> eabi = oneOf(option, value, "gnu 4 5").equals("gnu") ? 0 : Integer.parseInt(value);
            case "-mimplicit-it" ->
                implicitIt = switch (oneOf(option, value, "never arm thumb always")) {
                    case "never" -> ImplicitIt.NEVER;
                    case "arm" -> ImplicitIt.ARM;
                    case "thumb" -> ImplicitIt.THUMB;
                    default -> ImplicitIt.ALWAYS;
                };
            default -> {
                return false;
            }
        }
        return true;
    }

    private static String oneOf(String option, String value, String choices) {
        if (!Text.words(choices).contains(value)) {
            throw new FatalError(option + " takes one of " + choices.replace(" ", ", ") + ", not " + Text.quote(value));
        }
        return value;
    }

    @Override
    public List<String> optionsFor(Target file) {
        return List.of(file.bigEndian() ? "-EB" : "-EL");
    }
}
