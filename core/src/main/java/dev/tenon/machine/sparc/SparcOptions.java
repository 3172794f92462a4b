package dev.tenon.machine.sparc;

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
import dev.tenon.machine.common.FeatureCatalogue;
import dev.tenon.machine.common.WordDecoder;
import dev.tenon.source.FatalError;
import dev.tenon.source.Text;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The command-line options of SPARC. */
final class SparcOptions implements MachineOptions {
    static final Syntax SYNTAX = new Syntax(
            '!',
            false,
            '#',
            ';',
            "%",
            false,
            false,
            0,
            Integer.BYTES,
            FloatFormat.EXTENDED,
            "nop",
            "SPARC GAS ",
            "SPARC");

    /** Each level has those before it, and brings the capabilities that an object's attributes name. */
    static final FeatureCatalogue LEVELS = new FeatureCatalogue("""
            v6 : -
            v7 : v6
            v8 : v7 mul32 div32 fsmuld
            leon : v8
            v9 v8plus sparc : v8 v9 popc
            v9a v8plusa sparcvis : v9 v9a vis
            v9b v8plusb sparcvis2 : v9a v9b vis2
            v9c v8plusc : v9b v9c asi-blk-init
            v9d v8plusd sparcfmaf sparcvis3 : v9c v9d fmaf vis3 vis3b hpc
            v9e v8pluse sparc4 : v9d v9e aes des kasumi camellia md5 sha1 sha256 sha512 mpmul mont crc32c cbcond pause
            v9v v8plusv sparcima sparcvis3r : v9e v9v fjfmau ima
            v9m v8plusm sparc5 : v9v v9m sparc5 mwait xmpmul xmont
            v9m8 v8plusm8 sparc6 : v9m v9m8 sparc6 onaddsub onmul ondiv dictunp rle sha3
            """, "");

    static final int ELF_32 = 2;
    static final int ELF_32_PLUS = 18;
    private static final int ELF_64 = 43;
    private static final List<String> MEMORY_MODELS = List.of("-TSO", "-PSO", "-RMO");
    private static final String SWITCHES =
            "-bump -relax -no-relax -KPIC --dcti-couples-detect -V -q -Qy -Qn -s -sparc -EB -undeclared-regs";

    final SparcKnowledge knowledge;
    final Set<String> switches = new HashSet<>();
    boolean is64;
    int memoryModel = MEMORY_MODELS.size() - 1;

    /** Nothing if the level may rise as the source needs. */
    String level = "";

    SparcOptions(SparcKnowledge knowledge, boolean is64) {
        this.knowledge = knowledge;
        this.is64 = is64;
    }

    @Override
    public boolean takesNextWord(String option) {
        return option.equals("-K") || option.equals("-A");
    }

    @Override
    public boolean accept(String option) {
        if (option.startsWith("-A") || option.startsWith("-xarch=")) {
            level = option.substring(option.startsWith("-A") ? 2 : option.indexOf('=') + 1);
            if (CatalogueList.find(LEVELS.processors(), level) == null) {
                throw new FatalError("the architecture " + Text.quote(level)
                        + " is unknown or not supported\n--target-help lists them");
            }
        } else if (option.equals("-32") || option.equals("-64")) {
            is64 = option.equals("-64");
        } else if (MEMORY_MODELS.contains(option)) {
            memoryModel = MEMORY_MODELS.indexOf(option);
        } else {
            switches.add(option);
            return Text.hasWord(SWITCHES, option);
        }
        return true;
    }

    Features features() {
        Features features = LEVELS.parse(level.isEmpty() || switches.contains("-bump") ? "v9m8" : level);
        boolean isOld = level.isEmpty() ? !is64 : !features.has("v9");
        return features.with((is64 ? "wide" : "") + (isOld ? " old" : ""));
    }

    @Override
    public boolean announcesVersion() {
        return switches.contains("-V");
    }

    @Override
    public String help() {
        return """
                  -32, -64                the kind of object
                  -AARCH, -xarch=ARCH     allow only what an architecture has
                  -bump                   warn where an instruction needs a later architecture
                  -KPIC                   refer to symbols through the global offset table
                  -TSO, -PSO, -RMO        the memory model of a 64-bit object
                  -relax, -no-relax       whether a near tail call becomes a branch
                  --dcti-couples-detect   warn of a branch in a delay slot, where that is unpredictable
                Architectures:\s""" + String.join(" ", CatalogueList.names(LEVELS.processors())) + "\n";
    }

    @Override
    public Target target() {
        return new Target(is64 ? ELF_64 : ELF_32, 0, is64 ? Long.BYTES : Integer.BYTES, true, true).withLargePages();
    }

    @Override
    public boolean reads(Target file) {
        return List.of(ELF_32, ELF_32_PLUS, ELF_64).contains(file.elfMachine());
    }

    @Override
    public List<String> optionsFor(Target file) {
        return List.of(file.addressSize() == Long.BYTES ? "-64" : "-32");
    }

    @Override
    public Syntax syntax() {
        return SYNTAX;
    }

    @Override
    public Decoder decoder(byte[] attributes) {
        return new WordDecoder(knowledge, SparcRelocations.NAMES, true, ".text", ".word");
    }

    @Override
    public Machine start(Assembly assembly, OperandReader operands) {
        return new SparcMachine(assembly, operands, this);
    }
}
