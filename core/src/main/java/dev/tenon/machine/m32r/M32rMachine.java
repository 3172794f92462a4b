package dev.tenon.machine.m32r;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.fixup.Fixup;
import dev.tenon.assembly.layout.AlignTail;
import dev.tenon.assembly.layout.Fragment;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.section.SectionFlags;
import dev.tenon.assembly.section.SectionType;
import dev.tenon.assembly.symbol.NumericLabels;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.machine.common.NopPadding;
import dev.tenon.machine.common.TableMachine;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.ChunkedList;
import java.util.ArrayList;
import java.util.List;

/** M32R's directives, padding and header, and the order of its relocations. */
final class M32rMachine extends TableMachine {
    private static final int M32RX = 0x10000000;
    private static final int M32R2 = 0x20000000;
    private static final int HAS_PAIRS = 0x10000;
    private static final int HAS_BIT_INSTRUCTIONS = 0x40000;
    private static final int SMALL_COMMON_INDEX = 0xFF00;
    private static final int NOP = 0x7000;

    private final TableOptions options;
    private final Instructions instructions;
    private final Section smallZeros;

    M32rMachine(Assembly assembly, TableOptions options, Instructions instructions) {
        super(assembly, options, instructions);
        this.options = options;
        this.instructions = instructions;
        smallZeros =
                assembly.sections().create(".sbss", "", SectionType.NOBITS, SectionFlags.ALLOC | SectionFlags.WRITE);
    }

    @Override
    protected Directive directive(String name) {
        return switch (name) {
            case "fillinsn" -> instructions::fillWord;
            case "scomm" -> () -> operands.dialect().common(SMALL_COMMON_INDEX, () -> smallZeros.subsection(0));
            case "debugsym" ->
                () -> {
                    Symbol label = assembly.symbols().get(operands.dialect().name());
                    if (!label.isUndefined()) {
                        throw new SourceError(
                                Problem.REDEFINED_SYMBOL, assembly.symbols().describe(label) + " is already defined");
                    }
                    instructions.comingLabels.add(label);
                };
            case "big", "little" ->
                () -> {
                    if (name.equals("big") != assembly.target().bigEndian()) {
                        throw new SourceError(
                                Problem.DIRECTIVE, "the byte order cannot change within a file\ngive -" + name);
                    }
                };
            default ->
                () -> instructions.select(
                        options.architecture().catalogue().parse(name).with(options.given()));
        };
    }

    /** A named label is at the start of a word. */
    @Override
    public void labelDefined(Symbol label) {
        if (!NumericLabels.isNumeric(assembly.symbols().nameOf(label)) && instructions.isUnfilled()) {
            instructions.fillWord();
            assembly.emitter().place(label);
        }
    }

    @Override
    public void sectionLeaving() {
        instructions.fillWord();
    }

    @Override
    public void inputEnded() {
        instructions.defineComingLabels();
        instructions.fillWord();
    }

    /** Padding is a nop that runs with the instruction before it, and then pairs of them. */
    @Override
    public AlignTail codePadding(int power, long mostPadding) {
        boolean bigEndian = assembly.target().bigEndian();
        return new NopPadding(power, mostPadding, filler(), assembly.position()) {
            @Override
            protected void write(Fragment fragment, byte[] content, int at) {
                super.write(fragment, content, at);
                for (long start = fragment.tailSize() - 4; start >= 0; start -= 4) {
                    Bytes.put(content, at + (int) start, NOP, 2, bigEndian);
                }
            }
        };
    }

    @Override
    public void layoutEnded() {
        for (Section section : assembly.sections().all()) {
            section.subsections().forEach(subsection -> pairHalves(subsection.fixups()));
        }
    }

    /** The linker wants each upper half of an address just before a lower half of the same. */
    private void pairHalves(ChunkedList<Fixup> fixups) {
        List<Fixup> order = new ArrayList<>();
        for (int i = 0; i < fixups.size(); i++) {
            order.add(fixups.get(i));
        }
        for (int i = fixups.size() - 1; i >= 0; i--) {
            Fixup upper = fixups.get(i);
            boolean isPaired = i + 1 < fixups.size() && isLowerHalf(fixups.get(i + 1), upper);
            if (isUpperHalf(upper) && upper.plus() != null && !isPaired) {
                moveBeforeLowerHalf(order, upper);
            }
        }
        for (int i = 0; i < order.size(); i++) {
            fixups.set(i, order.get(i));
        }
    }

    private void moveBeforeLowerHalf(List<Fixup> order, Fixup upper) {
        Fixup chosen = null;
        for (int i = order.size() - 1; i >= 0; i--) {
            boolean isTaken = i > 0 && isUpperHalf(order.get(i - 1)) && isLowerHalf(order.get(i), order.get(i - 1));
            if (isLowerHalf(order.get(i), upper) && (!isTaken || chosen == null)) {
                chosen = order.get(i);
            }
        }
        if (chosen != null) {
            order.remove(upper);
            order.add(order.indexOf(chosen), upper);
        } else if (options.has("-warn-unmatched-high")) {
            assembly.diagnostics().warningAt(Problem.RELOCATION, upper.position(), "no low() goes with this");
        }
    }

    private static boolean isUpperHalf(Fixup fixup) {
        return fixup.kind() instanceof FieldFixup field && field.rule().shift() > 0;
    }

    private static boolean isLowerHalf(Fixup fixup, Fixup upper) {
        return fixup.kind() instanceof FieldFixup field
                && field.rule().shift() == 0
                && field.rule().bits() > 0
                && fixup.plus() == upper.plus()
                && fixup.addend() == upper.addend();
    }

    @Override
    public int objectFlags() {
        boolean isExtended = operands.features().has("x");
        int flags = instructions.hasBitInstructions ? HAS_BIT_INSTRUCTIONS : 0;
        flags |= instructions.hasPairs || (isExtended && options.has("-parallel")) ? HAS_PAIRS : 0;
        if (operands.features().has("r2")) {
            return flags | M32R2;
        }
        return flags | (isExtended ? M32RX : 0);
    }
}
