package dev.tenon.machine.sh;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Decoder;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Text;
import dev.tenon.target.Target;
import dev.tenon.target.Triple;
import java.util.List;

/** The command-line options of the SH-5. Those that SHcompact needs are handed on to SuperH's. */
final class Sh64Options extends TableOptions {
    static final int SH5_FLAGS = 10;
    static final String NO_EXPAND = "--no-expand";
    static final String SHORT_TARGETS = "--expand-pt32";
    static final String NO_MIX = "--no-mix";
    static final String MARKED_CONSTANTS = "--shcompact-const-crange";
    static final String MEDIA = "shmedia";
    static final String COMPACT = "shcompact";

    final ShOptions compact;

    Sh64Options(Sh64Architecture architecture, Triple triple) {
        super(architecture, triple);
        compact = new ShOptions(architecture.compact, triple);
    }

    @Override
    protected void take(String name, String value) {
        if (!Text.hasWord(MEDIA + " " + COMPACT, Text.lower(value))) {
            compact.accept(name + value);
        }
    }

    private String isa() {
        return Text.lower(valueOf("--isa="));
    }

    private String abi() {
        return valueOf("--abi=");
    }

    /** False if the source is for an earlier SH, and so has no modes. */
    boolean isSh5() {
        return isa().equals(MEDIA) || isa().equals(COMPACT) || !abi().isEmpty();
    }

    boolean isWide() {
        return abi().equals("64") || (abi().isEmpty() && isa().equals(MEDIA));
    }

    boolean startsInMedia() {
        return isa().equals(MEDIA) || abi().equals("64");
    }

    @Override
    protected boolean holds(String feature) {
        return feature.equals("wide") ? isWide() : super.holds(feature);
    }

    /** Code is taken for SHmedia, unless its file is marked as one for an earlier SH. */
    @Override
    public List<String> optionsFor(Target file) {
        if (file.flags() != 0 && file.flags() != SH5_FLAGS) {
            return compact.optionsFor(file);
        }
        return List.of(
                file.bigEndian() ? "--big" : "--little", "--isa=" + MEDIA, "--abi=" + (file.addressSize() * Byte.SIZE));
    }

    @Override
    public Decoder decoder(byte[] attributes) {
        return startsInMedia() ? super.decoder(attributes) : compact.decoder(attributes);
    }

    @Override
    public Machine start(Assembly assembly, OperandReader dialect) {
        require(!(isWide() && isa().equals(COMPACT)), "--abi=64 cannot go with --isa=shcompact");
        require(!has(NO_EXPAND) || isSh5(), "--no-expand needs --isa=shmedia, --isa=shcompact or --abi");
        require(!has(SHORT_TARGETS) || isWide(), "--expand-pt32 needs --abi=64");
        require(!has(SHORT_TARGETS) || !has(NO_EXPAND), "--expand-pt32 cannot go with --no-expand");
        require(!has(MARKED_CONSTANTS) || (isSh5() && !startsInMedia()), MARKED_CONSTANTS + " needs --isa=shcompact");
        Processors processors = compact.processors();
        return new Sh64Machine(
                assembly,
                this,
                new Instructions(assembly, compact.newOperands(dialect), compact, processors),
                processors);
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw new FatalError(Problem.OPTION, message);
        }
    }
}
