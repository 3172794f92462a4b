package dev.tenon.machine.rl78;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.GeneratedSections;
import dev.tenon.assembly.fixup.Fixup;
import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.assembly.layout.AlignTail;
import dev.tenon.assembly.layout.Fragment;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.machine.common.DescribedData;
import dev.tenon.machine.common.NopPadding;
import dev.tenon.machine.common.TableMachine;
import dev.tenon.machine.common.TableOptions;
import java.util.List;

/** RL78's data, padding and header. */
final class Rl78Machine extends TableMachine {
    private static final int WIDE_DOUBLES = 1;
    private static final int CORE_SHIFT = 2;
    private static final int PADDING_STARTS = 0x10000000;
    private static final int PADDING_ENDS = 0x20000000;

    private final TableOptions options;
    private final Instructions instructions;
    private boolean hasEnded;

    Rl78Machine(Assembly assembly, TableOptions options, Instructions instructions) {
        super(assembly, options, instructions);
        this.options = options;
        this.instructions = instructions;
        if (!assembly.settings().links()) {
            Symbol numbers = assembly.symbols().get(Instructions.NUMBERS);
            numbers.set(Symbol.GLOBAL);
            assembly.symbols().list(numbers);
        }
    }

    @Override
    public List<GeneratedSections> generatedSections() {
        hasEnded = true;
        return List.of();
    }

    /** A distance is left to the linker where it is stored in code, or in the debugging information that is made here. */
    @Override
    public FixupKind dataFixup(int size) {
        Section home = assembly.currentSection();
        boolean keepsDistance =
                (hasEnded || home.isCode()) && !assembly.settings().links();
        return instructions.stack.new Data(size) {
            @Override
            public boolean relocatesDifference(Symbol target, boolean usesSection) {
                return size != 3
                        && (keepsDistance
                                || (target.section().isCode()
                                        && !assembly.settings().links()));
            }

            @Override
            public boolean relocateDifference(FixupSite site, Symbol minus) {
                Symbol plus = site.target();
                long offset = plus != null && plus.isLabel() ? plus.value() : 0;
                boolean areLabels = plus != null && plus.isLabel() && minus.isLabel();
                site.store(0, site.value() + (areLabels ? offset - minus.value() : 0), Math.min(size, Long.BYTES));
                return super.relocateDifference(site, minus);
            }
        };
    }

    @Override
    protected FixupKind operatorFixup(int size, String operator) {
        return new DescribedData(size, operator, operands) {
            @Override
            public void relocate(FixupSite site) {
                if (!instructions.relocatePart(site, rule())) {
                    super.relocate(site);
                }
            }
        };
    }

    /** A linker that shortens code must know where the padding is. */
    @Override
    public AlignTail codePadding(int power, long mostPadding) {
        if (!options.has("-relax") || power == 0) {
            return super.codePadding(power, mostPadding);
        }
        long position = assembly.position();
        return new NopPadding(power, mostPadding, filler(), position) {
            @Override
            protected void settle(Fragment fragment, Assembly unused) {
                int start = fragment.length();
                int end = start + (int) fragment.tailSize();
                FixupKind mark = instructions.mark();
                fragment.addLateFixup(new Fixup(fragment, start, mark, null, null, PADDING_STARTS + power, position));
                fragment.addLateFixup(new Fixup(fragment, end, mark, null, null, PADDING_ENDS + power, position));
            }
        };
    }

    @Override
    public int objectFlags() {
        int core = 0;
        List<String> cores = List.of("-mg10", "-mg13", "-mg14");
        for (int i = 0; i < cores.size(); i++) {
            core = options.has(cores.get(i)) ? i + 1 : core;
        }
        return (core << CORE_SHIFT) | (options.has("-m64bit-doubles") ? WIDE_DOUBLES : 0);
    }
}
