package dev.tenon.machine.ia64;

import dev.tenon.assembly.Assembly;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Text;
import dev.tenon.target.Register;
import java.util.ArrayList;
import java.util.List;

/** Finds instructions that depend on an earlier one of their group, and adds a stop or warns. */
final class Dependencies {
    private static final int PREDICATES = 64;

    /** A register that has been written in this group. */
    private record Write(Register register, Instruction by, int entry) {}

    private final Assembly assembly;
    private final Bundler bundler;
    private final InstructionTable table;
    private final Serialization serialization;
    private final List<Write> writes = new ArrayList<>();

    /** Sets of predicates of which at most one is true. */
    private final List<Long> exclusive = new ArrayList<>();

    /** For each predicate, those that are true if it is. */
    private final long[] implied = new long[PREDICATES];

    private final boolean isOn;
    private final boolean isExplicitAtStart;
    private boolean isExplicit;
    private boolean isModeChosen;
    private boolean hasIgnoredStop;
    private int entries;

    /** For each predicate, how many labels had been passed when something was last learnt of it. */
    private final int[] learnt = new int[PREDICATES];

    private boolean isGroupEmpty = true;

    /** The predicates of the group's branches so far, which are false for what follows. */
    private long knownFalse;

    long safeAcrossCalls;

    Dependencies(Assembly assembly, Bundler bundler, TableOptions options) {
        this.assembly = assembly;
        this.bundler = bundler;
        table = options.architecture();
        serialization = new Serialization(table.description());
        isOn = !options.features().has("-xnone");
        isExplicitAtStart = !isOn || options.features().has("-xexplicit");
        isExplicit = isExplicitAtStart;
    }

    boolean addsStops() {
        return isOn && !isExplicit;
    }

    void chooseMode(String name) {
        isModeChosen = !name.equals("default");
        boolean wasExplicit = isExplicit;
        isExplicit = isModeChosen ? name.equals("explicit") : isExplicitAtStart;
        if (isExplicit != wasExplicit) {
            bundler.stop();
        }
    }

    /** Whoever writes bundles places the stops too. */
    void bundleNamed() {
        if (isModeChosen && addsStops()) {
            assembly.diagnostics().warning(Problem.BLOCK, "a bundle is written out, although .auto holds");
        }
        isExplicit |= !isModeChosen;
    }

    /** Where stops are added, those of the source do not count. */
    void stopWritten() {
        if (!addsStops()) {
            bundler.stop();
        } else if (!hasIgnoredStop) {
            hasIgnoredStop = true;
            assembly.diagnostics()
                    .warning(Problem.BLOCK, "stops are left out, and added where needed\n.explicit or -x keeps them");
        }
    }

    void groupEnded() {
        writes.clear();
        knownFalse = 0;
        serialization.groupEnded();
        isGroupEmpty = true;
    }

    void declareExclusive(long predicates) {
        exclusive.add(predicates);
        for (long rest = predicates; rest != 0; rest &= rest - 1) {
            learnt[Long.numberOfTrailingZeros(rest)] = entries;
        }
    }

    /** What is known before a label does not hold for a jump to it. */
    void entryComing() {
        entries++;
    }

    void declareImplied(int from, int to) {
        for (int other = 1; other < PREDICATES; other++) {
            if (other == from || (implied[other] >>> from & 1) != 0) {
                implied[other] |= (1L << to) | implied[to];
            }
        }
    }

    /** Forgets what is known of predicates that may become true, or false. */
    void forget(long predicates, boolean maySet, boolean mayClear) {
        for (int i = 0; maySet && i < exclusive.size(); i++) {
            exclusive.set(i, exclusive.get(i) & ~predicates);
        }
        exclusive.removeIf(set -> Long.bitCount(set) < 2);
        for (int i = 0; i < PREDICATES; i++) {
            implied[i] &= mayClear ? ~predicates : -1;
            implied[i] = maySet && mayClear && (predicates >>> i & 1) != 0 ? 0 : implied[i];
        }
    }

    private boolean has(Instruction instruction, String trait) {
        return instruction.has(table.trait(trait));
    }

    boolean excludes(int first, int second) {
        long both = (1L << first) | (1L << second);
        return first != second && exclusive.stream().anyMatch(set -> (set & both) == both);
    }

    private List<Register> touched(Instruction instruction, boolean written) {
        List<Register> registers = instruction.registers(written);
        String name = instruction.mnemonic();
        if (written && has(instruction, "steps")) {
            registers.add(new Register("r", (int) instruction.first().operand("Rc")));
        }
        if (!written) {
            registers.add(new Register("p", instruction.predicate));
        }
        if (registers.contains(new Register("own", 1)) || registers.contains(new Register("own", 2))) {
            boolean isMasked = written && registers.contains(new Register("own", 1));
            long mask = isMasked ? new Kinds.Mask(1).decode(instruction.first().operand("shi"), 16) : -1;
            mask = registers.contains(new Register("own", 2)) ? -1L << 16 : mask;
            for (int i = 1; i < PREDICATES; i++) {
                registers.add(new Register("p", (mask >>> i & 1) == 0 ? 0 : i));
            }
        }
        if (written && (name.startsWith("br.ctop") || name.startsWith("br.cexit") || name.startsWith("br.w"))) {
            registers.add(new Register("p", PREDICATES - 1));
        }
        registers.removeIf(
                register -> register.equals(new Register("p", 0)) || !Text.hasWord("r f p b", register.bank()));
        return registers;
    }

    /** Called before an instruction joins the group. */
    void check(Instruction instruction) {
        if (!isOn) {
            return;
        }
        if (has(instruction, "first") && !isGroupEmpty && addsStops()) {
            bundler.stop();
        }
        List<Register> read = touched(instruction, false);
        List<Register> written = touched(instruction, true);
        boolean mayRun = (((1L << instruction.predicate) | implied[instruction.predicate]) & knownFalse) == 0;
        for (Write write : new ArrayList<>(writes)) {
            boolean clashes = (read.contains(write.register) && !mayRead(instruction, write))
                    || (written.contains(write.register) && !mayWrite(instruction, write));
            boolean isApart =
                    learnt[instruction.predicate] >= write.entry && excludes(instruction.predicate, write.by.predicate);
            if (clashes && mayRun && !isApart) {
                resolve(instruction, write.by, write.register.bank() + write.register.number(), "stop");
            }
        }
        for (Serialization.Pending pending : serialization.clashesOf(instruction)) {
            if (serialization.holds(pending) && !excludes(instruction.predicate, pending.by.predicate)) {
                resolve(instruction, pending.by, pending.resource, pending.cure);
            }
        }
    }

    private void resolve(Instruction instruction, Instruction earlier, String resource, String cure) {
        if (isExplicit) {
            String reason = instruction.mnemonic() + " uses " + resource + ", which an earlier instruction writes\nput "
                    + (cure.equals("stop") ? ";;" : ";; and " + cure) + " between them";
            assembly.diagnostics().warning(Problem.INSTRUCTION, reason);
            assembly.diagnostics().warningAt(Problem.INSTRUCTION, earlier.position, resource + " is written here");
            return;
        }
        if (cure.equals("stop") || serialization.needsStop()) {
            bundler.stop();
        }
        if (!cure.equals("stop")) {
            bundler.insert(cure);
            serialization.serialized(cure);
            isGroupEmpty = false;
        }
        if (cure.equals("srlz.i")) {
            bundler.stop();
        }
    }

    /** A branch sees its predicate and its target at once, unless the floating-point unit makes them. */
    private boolean mayRead(Instruction instruction, Write write) {
        String bank = write.register.bank();
        boolean isBranch = has(instruction, "jumps") || has(instruction, "calls") || has(instruction, "loops");
        if (bank.equals("r") || bank.equals("f")) {
            return write.by.mnemonic().contains(".c.");
        }
        if (bank.equals("b")) {
            return isBranch && !has(write.by, "calls");
        }
        return isBranch && !has(write.by, "f") && !has(write.by, "b");
    }

    /** Parallel comparisons that can only move a predicate the same way may share it. */
    private boolean mayWrite(Instruction instruction, Write write) {
        String effect = effectOn(write.register, instruction);
        return !effect.isEmpty() && effect.equals(effectOn(write.register, write.by));
    }

    private String effectOn(Register predicate, Instruction instruction) {
        if (has(instruction, "ors-ands")) {
            boolean isFirst = instruction.registers(true).indexOf(predicate) == 0;
            return isFirst != instruction.mnemonic().endsWith("and.orcm") ? "ors" : "ands";
        }
        if (has(instruction, "ors")) {
            return "ors";
        }
        return has(instruction, "ands") ? "ands" : "";
    }

    /** Called when an instruction has joined the group. */
    void note(Instruction instruction) {
        isGroupEmpty = instruction.stops;
        if (!isOn) {
            return;
        }
        List<Register> written = touched(instruction, true);
        if (!instruction.stops) {
            written.forEach(register -> writes.add(new Write(register, instruction, entries)));
        }
        serialization.note(instruction);
        notePredicates(instruction, written);
        if (has(instruction, "calls")) {
            forget(~safeAcrossCalls, true, true);
        }
        if (has(instruction, "jumps") || has(instruction, "calls")) {
            // What follows runs only if the branch is not taken.
            int taken = instruction.predicate;
            knownFalse |= taken == 0 || instruction.stops ? 0 : 1L << taken;
            writes.removeIf(write ->
                    taken == 0 || write.by.predicate == taken || (implied[write.by.predicate] >>> taken & 1) != 0);
        }
    }

    private void notePredicates(Instruction instruction, List<Register> written) {
        long predicates = 0;
        for (Register register : written) {
            predicates |= register.bank().equals("p") ? 1L << register.number() : 0;
        }
        if (predicates == 0) {
            return;
        }
        boolean isPair = has(instruction, "compares") && Long.bitCount(predicates) == 2;
        boolean isUnconditional = instruction.mnemonic().contains(".unc");
        long pair = predicates;
        boolean wasExclusive = exclusive.stream().anyMatch(set -> (set & pair) == pair);
        forget(predicates, !has(instruction, "ands"), !has(instruction, "ors"));
        if (isPair && (instruction.predicate == 0 || isUnconditional || wasExclusive)) {
            declareExclusive(predicates);
        }
        for (Register register : written) {
            if (isUnconditional && instruction.predicate != 0) {
                declareImplied(register.number(), instruction.predicate);
            }
        }
    }
}
