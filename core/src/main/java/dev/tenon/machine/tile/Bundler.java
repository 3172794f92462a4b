package dev.tenon.machine.tile;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.layout.Fragment;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.isa.bundle.BundleLayout;
import dev.tenon.isa.bundle.Operation;
import dev.tenon.isa.bundle.SlotEncoder;
import dev.tenon.isa.bundle.Template;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers the instructions between braces, checks that they may run together, and stores them as one bundle. */
final class Bundler extends SlotEncoder {
    static final String FILLER = "fnop";

    private static final int LINK = 55;
    private static final int STATIC_NETWORK = 56;
    private static final int ZERO = 63;

    /** The bits of idn1 and udn1 to udn3, from which the networks can only be read. */
    private static final long READ_ONLY = (1L << 58) | (7L << 60);

    boolean allowsSuspicious;

    private final InstructionTable table;
    private final TileOperands own;
    private final long alone;
    private final long inert;
    private final long links;
    private final long sends;
    private final List<Operation> filler = filler(FILLER);
    private final List<List<Operation>> gathered = new ArrayList<>();
    private boolean isOpen;
    private long openedAt;
    private @Nullable Fragment lastFragment;
    private int lastOffset;

    Bundler(Assembly assembly, TileOperands operands, InstructionTable table) {
        super(assembly, operands, table);
        this.table = table;
        own = operands;
        alone = table.trait("alone");
        inert = table.trait("inert");
        links = table.trait("links");
        sends = table.trait("sends");
    }

    byte[] idleBundle() {
        Template template = layout.templates().get(0);
        List<Operation> nops = new ArrayList<>();
        template.slots().forEach(slot -> nops.add(requireNonNull(Operation.forSlot(filler("nop"), slot))));
        return template.pack(layout.size(), nops);
    }

    boolean readBrace() {
        if (cursor.accept('{')) {
            if (isOpen) {
                assembly.diagnostics().error(Problem.BLOCK, "a bundle is already open\nend it with } first");
            }
            isOpen = true;
            openedAt = assembly.position();
            return true;
        }
        if (!cursor.accept('}')) {
            return false;
        }
        if (!isOpen) {
            throw new SourceError(Problem.BLOCK, "no bundle is open");
        }
        isOpen = false;
        flush();
        return true;
    }

    void requireClosed() {
        if (isOpen) {
            assembly.diagnostics().errorAt(Problem.BLOCK, openedAt, "this bundle has no }");
        }
        isOpen = false;
    }

    @Override
    public void assemble(int mnemonicEnd) {
        int cut = mnemonicEnd;
        while (cut < cursor.end() && cursor.text()[cut] != '}') {
            cut++;
        }
        own.namesSpecialRegisters =
                Text.lower(cursor.slice(cursor.at(), mnemonicEnd)).endsWith("spr");
        try {
            gathered.add(readUpTo(mnemonicEnd, cursor.text()[cut - 1] == ' ' ? cut - 1 : cut));
        } catch (SourceError error) {
            if (cut < cursor.end() && error.problem() != Problem.UNKNOWN_INSTRUCTION) {
                // As in GNU as, the brace still counts, unless it may be part of an unknown statement.
                isOpen = false;
                gathered.clear();
            }
            throw error;
        } finally {
            own.namesSpecialRegisters = false;
        }
        if (!isOpen) {
            flush();
        }
        cursor.moveTo(cut);
        readBrace();
        cursor.expectEnd();
    }

    private void flush() {
        List<List<Operation>> instructions = new ArrayList<>(gathered);
        gathered.clear();
        if (instructions.isEmpty()) {
            return;
        }
        if (instructions.size() == 1) {
            instructions.add(0, has(instructions.get(0), alone) ? filler("nop") : filler);
        }
        requireCompany(instructions);
        BundleLayout.Packing packing = layout.packingOf(instructions);
        if (packing == null) {
            throw new SourceError(
                    Problem.INSTRUCTION,
                    "these instructions do not fit in one bundle"
                            + "\nit holds two for different pipelines, or two simple ones and a load or a store");
        }
        if (!allowsSuspicious) {
            requireDistinctResults(instructions);
        }
        requireAlignment();
        store(packing, instructions, filler);
    }

    private static boolean has(List<Operation> ways, long traits) {
        return (ways.get(0).form().traits() & traits) != 0;
    }

    private void requireCompany(List<List<Operation>> instructions) {
        long active = instructions.stream().filter(ways -> !has(ways, inert)).count();
        for (List<Operation> ways : instructions) {
            if (has(ways, alone) && active > 1) {
                throw new SourceError(
                        Problem.INSTRUCTION, ways.get(0).form().mnemonic() + " shares a bundle only with nop");
            }
        }
    }

    private void requireDistinctResults(List<List<Operation>> instructions) {
        long written = 0;
        for (List<Operation> ways : instructions) {
            long results = bit(ways.get(0).operand("Rd")) | bit(ways.get(0).operand("Rp"));
            results |= (has(ways, links) ? bit(LINK) : 0) | (has(ways, sends) ? bit(STATIC_NETWORK) : 0);
            refuseAny(results & READ_ONLY, "no instruction may write ");
            refuseAny(results & written, "two instructions of this bundle write ");
            written |= results;
        }
    }

    private void refuseAny(long registers, String reason) {
        if (registers != 0) {
            String name = table.registers().namesOf("r").get(Long.numberOfTrailingZeros(registers));
            throw new SourceError(Problem.INSTRUCTION, reason + name + "\n.allow_suspicious_bundles allows that");
        }
    }

    private static long bit(long register) {
        return register < 0 || register == ZERO ? 0 : 1L << register;
    }

    /** Addresses are not known yet, so a bundle is only compared with the one before it. */
    private void requireAlignment() {
        Subsection here = assembly.sections().current();
        boolean isOff = here.last() == lastFragment && (here.offsetInFragment() - lastOffset) % layout.size() != 0;
        lastFragment = here.last();
        lastOffset = here.offsetInFragment();
        if (isOff) {
            throw new SourceError(Problem.ALIGNMENT, "this bundle is not at a multiple of 8\nput .align 8 before it");
        }
        here.section().requireAlignment(Integer.numberOfTrailingZeros(layout.size()));
    }
}
