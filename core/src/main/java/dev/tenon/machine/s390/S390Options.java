package dev.tenon.machine.s390;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Decoder;
import dev.tenon.assembly.FloatFormat;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.MachineOptions;
import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.Syntax;
import dev.tenon.assembly.Target;
import dev.tenon.isa.Features;
import dev.tenon.source.FatalError;
import dev.tenon.source.Positions;
import dev.tenon.source.Spelling;
import dev.tenon.source.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The command-line options of s390. */
final class S390Options implements MachineOptions {
    static final Syntax SYNTAX = new Syntax(
            '#',
            false,
            '#',
            ';',
            "",
            false,
            false,
            0,
            Short.BYTES,
            FloatFormat.EXTENDED,
            "nop",
            "S390 GAS ",
            "s390 in GNU syntax");
    private static final int ELF_MACHINE = 22;
    private static final String HELP = """
      -m31, -m64              the kind of object
      -mesa, -mzarch          allow the instructions of ESA/390, or of z/Architecture too
      -march=CPU              allow only what a machine has: g5, g6, z900, z990, z9-109, z9-ec, z10, z196, zEC12,
                              z13 to z16, or arch3 to arch14
      -Aesa, -Aesame          the same as -march=g5 and -march=z900
      -mwarn-areg-zero        warn of register 0 as a base or an index
      -V                      the same as -v
      -mregnames, -mno-regnames, -k, -Qy, -Qn
                              accepted for GNU as's sake; they change nothing
    """;

    final S390Knowledge knowledge;
    boolean is64;
    boolean warnsOfZero;

    /** "esa", "zarch", or nothing if no option has said. */
    String mode = "";

    Features level = requireNonNull(Level.of(Level.NEWEST));
    private boolean announcesVersion;

    S390Options(S390Knowledge knowledge, boolean is64) {
        this.knowledge = knowledge;
        this.is64 = is64;
    }

    /** The features of a machine that GNU as knows by that name, or null. */
    static @Nullable Features levelOf(String name) {
        return name.startsWith("s3") ? null : Level.of(name);
    }

    @Override
    public boolean accept(String option) {
        switch (option) {
            case "-m31", "-m64" -> is64 = option.equals("-m64");
            case "-mesa", "-mzarch" -> mode = option.substring(2);
            case "-Aesa" -> choose("g5");
            case "-Aesame" -> choose("z900");
            case "-mwarn-areg-zero" -> warnsOfZero = true;
            case "-V" -> announcesVersion = true;
            default -> {
                if (!option.startsWith("-march=")) {
                    return Text.hasWord("-mregnames -mno-regnames -k -Qy -Qn", option);
                }
                choose(option.substring(option.indexOf('=') + 1));
            }
        }
        return true;
    }

    private void choose(String name) {
        Features chosen = levelOf(name);
        if (chosen == null) {
            throw new FatalError("unknown machine " + Text.quote(name) + Spelling.suggest(name, Level.names())
                    + "\n--target-help lists them");
        }
        level = chosen;
    }

    @Override
    public boolean announcesVersion() {
        return announcesVersion;
    }

    @Override
    public String help() {
        return HELP;
    }

    @Override
    public Target target() {
        return new Target(ELF_MACHINE, 0, is64 ? Long.BYTES : Integer.BYTES, true, true);
    }

    @Override
    public List<String> optionsFor(Target file) {
        return List.of(file.addressSize() == Long.BYTES ? "-m64" : "-m31");
    }

    @Override
    public Syntax syntax() {
        return SYNTAX;
    }

    @Override
    public Decoder decoder(byte[] attributes) {
        return new S390Decoder(knowledge, false);
    }

    @Override
    public Machine start(Assembly assembly, OperandReader operands) {
        if (is64 && !level.has("z900")) {
            assembly.diagnostics()
                    .warningAt(
                            Positions.NONE,
                            "this machine has no 64-bit instructions, but the object is a 64-bit one\nadd -m31");
        }
        return new S390Machine(assembly, operands, this);
    }
}
