package dev.tenon.machine.epiphany;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.layout.AlignTail;
import dev.tenon.assembly.layout.Fragment;
import dev.tenon.assembly.section.SectionFlags;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.machine.common.DescribedData;
import dev.tenon.machine.common.NopPadding;
import dev.tenon.machine.common.TableMachine;
import dev.tenon.machine.common.TableOptions;

/** Epiphany for one assembly: how it aligns code, and the fixups of its data. */
final class EpiphanyMachine extends TableMachine {
    EpiphanyMachine(Assembly assembly, TableOptions options, InstructionEncoder encoder) {
        super(assembly, options, encoder);
    }

    /** {@code .text} aligns to an instruction. */
    @Override
    protected Directive directive(String name) {
        return () -> {
            operands.dialect().perform(name);
            assembly.emitter().align(1, null, 0);
        };
    }

    /** A relocation names a label of a merged section, and not the section. */
    @Override
    protected FixupKind newDataFixup(int size) {
        return new DescribedData(size, "", operands) {
            @Override
            public boolean mayUseSection(Symbol target, boolean isDifference) {
                return !target.section().has(SectionFlags.MERGE);
            }
        };
    }

    /** GNU as puts in only the no-op that leads to a multiple of four, and zeros after that. */
    @Override
    public AlignTail codePadding(int power, long mostPadding) {
        return new NopPadding(power, mostPadding, filler(), assembly.position()) {
            @Override
            protected void write(Fragment fragment, byte[] content, int at) {
                repeat(filler().nop(), content, at + (int) (fragment.tailSize() & 1), fragment.tailSize() & 2);
            }
        };
    }
}
