package dev.tenon.machine.ia64;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.bundle.Operation;
import dev.tenon.isa.bundle.Slot;
import dev.tenon.isa.bundle.SlotEncoder;
import dev.tenon.isa.bundle.Template;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Place;
import dev.tenon.source.text.Text;
import dev.tenon.target.Register;
import dev.tenon.target.RelocationRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Keeps the last few instructions, and packs them into bundles by the source's templates or by the best ones. */
final class Bundler extends SlotEncoder {
    /** A bundle is made once this many instructions wait. */
    private static final int MOST_WAITING = 4;

    private static final int SLOTS = 3;

    final Dependencies dependencies;

    /** What has been said of the instruction to come. */
    Instruction next = new Instruction();

    private final Ia64Operands own;
    private final InstructionTable table;
    private final List<Instruction> waiting = new ArrayList<>();
    private final List<Operation> nops = filler("nop");
    private final Map<Subsection, Long> padding = new HashMap<>();
    private final boolean isForItanium1;
    private final TableOptions options;
    private boolean isInBraces;
    private int lastRun;

    Bundler(Assembly assembly, Ia64Operands operands, TableOptions options) {
        super(assembly, operands, options.architecture());
        this.options = options;
        own = operands;
        table = options.architecture();
        isForItanium1 = options.features().has("-mtune=itanium1");
        dependencies = new Dependencies(assembly, this, options);
    }

    private boolean has(Instruction instruction, String trait) {
        return instruction.has(table.trait(trait));
    }

    void open() {
        if (isInBraces) {
            assembly.diagnostics().warning(Problem.BLOCK, "a bundle is already open");
        }
        isInBraces = true;
        next.opens = true;
        dependencies.bundleNamed();
    }

    void close() {
        if (!isInBraces) {
            assembly.diagnostics().warning(Problem.BLOCK, "no bundle is open");
        } else if (!waiting.isEmpty()) {
            waiting.get(waiting.size() - 1).closes = true;
        }
        isInBraces = false;
        next.opens = false;
    }

    void chooseTemplate(String name) {
        next.template = layout.template(name);
        dependencies.bundleNamed();
    }

    void stop() {
        if (!waiting.isEmpty()) {
            waiting.get(waiting.size() - 1).stops = true;
        }
        dependencies.groupEnded();
    }

    /** Until its bundle is made, no distance to a label is known. */
    void attach(Symbol label, boolean isTag) {
        label.defineLabel(label.fragment(), assembly.sections().current().offsetInFragment(), --lastRun);
        (isTag ? next.tags : next.labels).add(label);
        dependencies.entryComing();
    }

    @Override
    public void assemble(int mnemonicEnd) {
        Instruction instruction = next;
        int predicate = instruction.predicate;
        instruction.predicate = 0;
        if (cursor.slice(cursor.at(), mnemonicEnd).equals("alloc")) {
            readFrameAhead();
        }
        instruction.ways = readUpTo(mnemonicEnd, cursor.end());
        if (predicate != 0 && has(instruction, "unpredicated")) {
            throw new SourceError(Problem.INSTRUCTION, instruction.mnemonic() + " takes no qualifying predicate");
        }
        instruction.predicate = predicate;
        instruction.position = assembly.position();
        instruction.place = cursor.place();
        if (instruction.mnemonic().equals("alloc")) {
            own.takeFrame();
        }
        if (instruction.mnemonic().equals("hint.b") && !options.features().has("-mhint.b=ok")) {
            String reason = "some processors take hint.b for a nop\n-mhint.b=ok allows it";
            if (options.features().has("-mhint.b=warning")) {
                assembly.diagnostics().warning(Problem.INSTRUCTION, reason);
            } else {
                assembly.diagnostics().error(Problem.INSTRUCTION, reason);
            }
        }
        next = new Instruction();
        doubtRegisters(instruction);
        dependencies.check(instruction);
        add(instruction);
        if (has(instruction, "last")) {
            stop();
        }
        dependencies.note(instruction);
    }

    /** The result of alloc may be a register of the frame that it makes. */
    private void readFrameAhead() {
        int start = cursor.at();
        String text = cursor.slice(start, cursor.end());
        int sizes = text.indexOf('=') + 1;
        cursor.moveTo(start + (text.startsWith("ar", sizes) ? text.indexOf(',', sizes) + 1 : sizes));
        own.startStatement();
        if (cursor.at() > start && new Kinds.Frame().parse(own, 0) >= 0) {
            own.takeFrame();
        }
        cursor.moveTo(start);
    }

    private void doubtRegisters(Instruction instruction) {
        List<Register> written = instruction.registers(true);
        if (has(instruction, "steps")) {
            written.add(new Register("r", (int) instruction.first().operand("Rc")));
        }
        String doubt = "";
        for (Register register : written) {
            String name = register.bank() + register.number();
            if (Text.hasWord("r0 f0 f1", name)) {
                doubt = name + " is a constant, and cannot be written";
            } else if (written.indexOf(register) != written.lastIndexOf(register)) {
                doubt = name + " is written twice";
            }
        }
        if (instruction.mnemonic().startsWith("ldfp")) {
            int first = written.get(0).number();
            int second = written.get(1).number();
            if ((first + second) % 2 == 0 || (first < 32) != (second < 32)) {
                doubt = "a pair needs an odd and an even register, which both rotate or both do not";
            }
        }
        if (!doubt.isEmpty()) {
            assembly.diagnostics().warning(Problem.DOUBTFUL_OPERAND, doubt);
        }
    }

    private void add(Instruction instruction) {
        if (waiting.size() == MOST_WAITING) {
            storeBundle();
        }
        waiting.add(instruction);
    }

    /** Adds an instruction that the source does not have. */
    void insert(String mnemonic) {
        Instruction instruction = new Instruction();
        instruction.ways = filler(mnemonic);
        instruction.position = assembly.position();
        instruction.place = cursor.place();
        add(instruction);
    }

    /** Stores all that waits. In code, that ends the instruction group. */
    void flush() {
        if (assembly.currentSection().isCode()) {
            stop();
        }
        storeAll();
    }

    void storeAll() {
        while (!waiting.isEmpty()) {
            storeBundle();
        }
        placeLabels(next.labels, 0);
        placeLabels(next.tags, 0);
    }

    private void placeLabels(List<Symbol> labels, int slot) {
        for (Symbol label : labels) {
            assembly.emitter().place(label);
            label.defineNear(label, slot);
        }
        labels.clear();
    }

    /** Notes padding that is about to be added, so that slots can be counted before layout. */
    void aligning(int power) {
        padding.merge(assembly.sections().current(), -address() & ((1L << power) - 1), Long::sum);
    }

    private long address() {
        Subsection here = assembly.sections().current();
        return here.certainSize() + padding.getOrDefault(here, 0L);
    }

    long slotsSoFar() {
        return address() / layout.size() * SLOTS;
    }

    /** Of the templates that take the most instructions, the first; for Itanium 1, one whose no-ops cost least. */
    private Template bestTemplate() {
        Template best = layout.templates().get(0);
        int bestScore = -1;
        int together = 1;
        while (together < waiting.size() && waiting.get(together).labels.isEmpty()) {
            together++;
        }
        for (Template template : layout.templates()) {
            int taken = 0;
            int bonus = 0;
            for (Slot slot : template.slots()) {
                if (taken < together && countsFor(waiting.get(taken), slot)) {
                    taken++;
                } else if (isForItanium1) {
                    bonus += (slot.name().equals("f1") ? 2 : 0) + (slot.name().equals("b2") ? 1 : 0);
                }
            }
            if (4 * taken + bonus > bestScore && template.name().indexOf('_') < 0) {
                best = template;
                bestScore = 4 * taken + bonus;
            }
        }
        return best;
    }

    /** GNU as reckons with any unit for a chk.s that names none. */
    private static boolean countsFor(Instruction instruction, Slot slot) {
        return Operation.forSlot(instruction.ways, slot) != null
                || (instruction.ways.size() > 1 && instruction.mnemonic().equals("chk.s"));
    }

    private void storeBundle() {
        Instruction head = waiting.get(0);
        Template template = head.template != null ? head.template : bestTemplate();
        boolean isFixed = head.template != null;
        boolean isBraced = head.opens;
        Instruction[] placed = new Instruction[SLOTS];
        int count = 0;
        Instruction last = null;
        for (int i = 0; i < template.slots().size() && count < waiting.size(); i++) {
            Instruction candidate = waiting.get(count);
            if (last != null && (last.closes || startsBundle(candidate, isBraced))) {
                break;
            }
            if (last != null && last.stops && !template.name().startsWith("_", i)) {
                Template split = last == placed[i - 1] ? withStopBefore(i, template, isFixed) : null;
                if (split != null) {
                    template = split;
                } else if (template.name().indexOf('_') < 0 || last == placed[i - 1] || isUnstopped(template, placed)) {
                    if (!(isFixed && i == 1 && template.name().equals("mii"))) {
                        break;
                    }
                    template = requireNonNull(layout.template("mi_i"));
                    placed[1] = placeholder();
                    last = placed[1];
                    continue;
                }
            }
            for (LongConsumer watcher : candidate.earlyWatchers) {
                watcher.accept(slotsSoFar() + i);
            }
            candidate.earlyWatchers.clear();
            if (fits(candidate, template, i, isBraced)) {
                placed[i] = candidate;
                last = candidate;
                count++;
            }
        }
        if (last != null && has(last, "last")) {
            Template split = withStopBefore(Arrays.asList(placed).indexOf(last) + 1, template, isFixed);
            template = split == null ? template : split;
        }
        if (count == 0 || (isBraced && last != null && !last.closes && count < waiting.size())) {
            count = refuseRest(count, isBraced);
        }
        store(template, placed, last);
        waiting.subList(0, count).clear();
    }

    /** A no-op that carries a stop on to where the template has one. */
    private Instruction placeholder() {
        Instruction nop = new Instruction();
        nop.ways = nops;
        nop.stops = true;
        return nop;
    }

    /** True if the last instruction so far has a stop that the template's inner one is not. */
    private static boolean isUnstopped(Template template, Instruction[] placed) {
        return placed[template.name().indexOf('_')] != null;
    }

    private boolean startsBundle(Instruction instruction, boolean isBraced) {
        if (isBraced && !instruction.labels.isEmpty()) {
            assembly.diagnostics()
                    .errorAt(Problem.LAYOUT, instruction.position, "a label must be at the start of its bundle");
            return false;
        }
        return instruction.opens || instruction.template != null || !instruction.labels.isEmpty();
    }

    /** Only two templates have a stop within. */
    private @Nullable Template withStopBefore(int slot, Template template, boolean isFixed) {
        String name = template.name();
        if (slot == 1 && (isFixed ? name.equals("mmi") : name.startsWith("m"))) {
            return layout.template("m_mi");
        }
        return slot == 2 && (name.equals("mii") || (!isFixed && name.equals("mib"))) ? layout.template("mi_i") : null;
    }

    private boolean fits(Instruction instruction, Template template, int index, boolean isBraced) {
        boolean isLastSlot = index == template.slots().size() - 1;
        if (has(instruction, "loops") && !isLastSlot) {
            return false;
        }
        boolean mayStop = isLastSlot || withStopBefore(index + 1, template, isBraced) != null;
        if (has(instruction, "last") && isBraced && !mayStop) {
            return false;
        }
        return Operation.forSlot(instruction.ways, template.slots().get(index)) != null;
    }

    /** Reports the first instruction that has no place, and returns how many are then done with. */
    private int refuseRest(int count, boolean isBraced) {
        Instruction refused = waiting.get(count);
        Instruction before = waiting.get(Math.max(0, count - 1));
        boolean isBlocked = count > 0 && (has(before, "last") || has(before, "loops"));
        assembly.diagnostics()
                .errorAt(
                        Problem.INSTRUCTION,
                        isBlocked ? before.position : refused.position,
                        isBlocked
                                ? before.mnemonic() + " must be the last of its bundle"
                                : refused.mnemonic() + " has no place in this bundle");
        placeLabels(refused.labels, 0);
        return isBraced || count == 0 ? count + 1 : count;
    }

    private void store(Template template, Instruction[] placed, @Nullable Instruction last) {
        assembly.emitter().refuseInEmptySection();
        assembly.currentSection().requireAlignment(Integer.numberOfTrailingZeros(layout.size()));
        assembly.sections().current().reserve(layout.size());
        List<Operation> operations = new ArrayList<>();
        for (int i = 0; i < template.slots().size(); i++) {
            Slot slot = template.slots().get(i);
            Instruction instruction = placed[i];
            List<Operation> ways = instruction == null ? nops : instruction.ways;
            Operation operation = requireNonNull(Operation.forSlot(ways, slot));
            long predicate = instruction == null ? 0 : (long) instruction.predicate << Instruction.PREDICATE_SHIFT;
            operations.add(new Operation(operation.form(), operation.bits() | predicate, List.of()));
            if (instruction != null && instruction.place != null) {
                announce(instruction, instruction.place, i);
                addFixups(instruction, operation, slot, i);
            }
        }
        byte[] bundle = template.pack(layout.size(), operations);
        int inner = template.name().indexOf('_');
        if (last != null && last.stops && (inner < 0 || last != placed[inner - 1])) {
            bundle[0] |= 1;
        }
        assembly.emitter().bytes().add(bundle);
    }

    private void announce(Instruction instruction, Place place, int slot) {
        placeLabels(instruction.labels, 0);
        placeLabels(instruction.tags, slot);
        instruction.watchers.forEach(watcher -> watcher.accept(slotsSoFar() + slot));
        Place now = cursor.place();
        cursor.returnTo(place);
        assembly.instructionComing();
        assembly.generatedSections().forEach(generated -> generated.instructionMoved(slot));
        cursor.returnTo(now);
    }

    private void addFixups(Instruction instruction, Operation operation, Slot slot, int index) {
        Place now = cursor.place();
        cursor.returnTo(requireNonNull(instruction.place));
        for (Operation.Waiting operand : operation.waiting()) {
            String use = operand.kind().use();
            RelocationRule rule = operands.relocation(use, operand.operator());
            LongValue shared = slot.name().equals("x2") ? LongValue.ofOpcode(operation.bits()) : null;
            SlotFixup fixup = new SlotFixup(
                    operand,
                    slot,
                    index,
                    shared,
                    rule == null ? RelocationRule.none() : rule,
                    operands.relocation(use + "-distance", operand.operator()));
            assembly.emitter().fixup(index, fixup, operand.value(), 0);
        }
        cursor.returnTo(now);
    }
}
