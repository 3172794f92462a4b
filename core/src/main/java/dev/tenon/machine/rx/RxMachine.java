package dev.tenon.machine.rx;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.layout.AlignTail;
import dev.tenon.assembly.layout.Fragment;
import dev.tenon.assembly.layout.Relaxation;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.layout.Tail;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.section.Sections;
import dev.tenon.machine.common.TableMachine;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.text.Bytes;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** RX's sections, data, padding and header. */
final class RxMachine extends TableMachine {
    private static final int WIDE_DOUBLES = 1;
    private static final int INDEPENDENT_DATA = 4;
    private static final int RX_ABI = 8;
    private static final int STRINGS_BANNED = 0x40;
    private static final int STRINGS_USED = 0xC0;
    private static final int VERSION_2 = 0x100;
    private static final int VERSION_3 = 0x200;
    private static final int FETCH_LINE = 8;
    private static final int BRA_B = 0x2E;

    /** An instruction that does nothing, for each size up to a fetch line. */
    private static final List<Long> NOPS =
            List.of(0L, 0x03L, 0xEF00L, 0xFC1300L, 0x76100100L, 0x7710010000L, 0x741001000000L, 0xFD704000000080L);

    private final TableOptions options;
    private final Instructions instructions;
    private @Nullable FetchPadding fetchPadding;

    RxMachine(Assembly assembly, TableOptions options, Instructions instructions) {
        super(assembly, options, instructions);
        this.options = options;
        this.instructions = instructions;
        Sections sections = assembly.sections();
        if (!options.has("-muse-conventional-section-names")
                && !assembly.settings().links()) {
            rename(sections.text(), "P");
            rename(sections.data(), "D_1");
            rename(sections.bss(), "B_1");
        }
    }

    private void rename(Section section, String name) {
        assembly.symbols().retire(assembly.sections().symbolOf(section), name);
        assembly.sections().rename(section, name);
    }

    @Override
    protected Directive directive(String name) {
        if (name.equals("bss")) {
            return () -> operands.dialect().switchTo(assembly.sections().bss().subsection(0));
        }
        return () -> {
            fetchPadding = new FetchPadding();
            assembly.sections().current().addTail(fetchPadding);
        };
    }

    @Override
    public void instruction(int mnemonicEnd) {
        Subsection here = assembly.sections().current();
        Fragment fragment = here.last();
        int start = here.offsetInFragment();
        super.instruction(mnemonicEnd);
        if (fetchPadding != null) {
            fetchPadding.fixedSize = here.last() == fragment ? here.offsetInFragment() - start : 0;
            fetchPadding.growing = here.last() == fragment ? null : fragment;
            fetchPadding = null;
        }
    }

    @Override
    protected FixupKind newDataFixup(int size) {
        return instructions.stack.new Data(size);
    }

    @Override
    public AlignTail codePadding(int power, long mostPadding) {
        return new AlignTail(power, mostPadding, new byte[1], assembly.position()) {
            @Override
            protected void write(Fragment fragment, byte[] content, int at) {
                pad(content, at, (int) fragment.tailSize());
            }
        };
    }

    /** A wide gap starts with a branch over it, which GNU as repeats. One that is wider than a branch reaches has nops. */
    private static void pad(byte[] content, int at, int size) {
        if (size < NOPS.size()) {
            Bytes.put(content, at, NOPS.get(size), size, true);
        } else if (size > Byte.MAX_VALUE) {
            Arrays.fill(content, at, at + size, NOPS.get(1).byteValue());
        } else {
            for (int done = 0; done + 1 < size; done += 2) {
                content[at + done] = BRA_B;
                content[at + done + 1] = (byte) size;
            }
        }
    }

    @Override
    public int objectFlags() {
        int flags = options.has("-mgcc-abi") ? 0 : RX_ABI;
        flags |= options.has("-m64bit-doubles") ? WIDE_DOUBLES : 0;
        flags |= options.has("-mpid") ? INDEPENDENT_DATA : 0;
        flags |= options.has("-mno-allow-string-insns") ? STRINGS_BANNED : 0;
        flags |= instructions.hasStringInstructions ? STRINGS_USED : 0;
        if (operands.features().has("v3")) {
            return flags | VERSION_3;
        }
        return flags | (operands.features().has("v2") ? VERSION_2 : 0);
    }

    /** Moves the next instruction to a new fetch line, if it would lie in two. */
    private static final class FetchPadding extends Tail {
        int fixedSize;

        @Nullable
        Fragment growing;

        @Override
        protected long smallestSize() {
            return 0;
        }

        @Override
        protected long resize(Fragment fragment, Relaxation pass) {
            long room = -fragment.tailLoadAddress() & (FETCH_LINE - 1);
            return (growing == null ? fixedSize : growing.tailSize()) > room ? room : 0;
        }

        @Override
        protected void write(Fragment fragment, byte[] content, int at) {
            pad(content, at, (int) fragment.tailSize());
        }
    }
}
