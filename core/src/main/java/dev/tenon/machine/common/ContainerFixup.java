package dev.tenon.machine.common;

import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.isa.encode.Placement;
import dev.tenon.isa.table.Units;
import dev.tenon.target.RelocationNames;
import dev.tenon.target.RelocationRule;
import java.util.List;

/** An operand of a short instruction, whose place in its word is chosen after it has been read. */
public class ContainerFixup extends FieldFixup {
    private static final int SIZE = 4;

    private final Choice choice;
    private final Units units;

    public ContainerFixup(List<Choice> choices, RelocationRule rule, Units units) {
        super(choices, rule, units, RelocationNames.NONE_SUCH);
        this.units = units;
        choice = choices.get(0);
    }

    /** The fixup for the same operand, some bits up in the four bytes at an offset in the word. */
    public static FieldFixup moved(FieldFixup fixup, int offset, int shift, RelocationRule rule) {
        ContainerFixup from = (ContainerFixup) fixup;
        Placement placement = new Placement(
                offset, SIZE, from.choice.placements().get(0).field().shifted(shift));
        Choice moved = new Choice(0, from.choice.codec(), from.choice.width(), List.of(placement));
        return new ContainerFixup(List.of(moved), rule, from.units);
    }

    /** The linker knows which container a relocation is in, so the field holds the addend alone. */
    @Override
    protected void storeAddend(FixupSite site) {
        store(site, site.value() + rule().from());
    }
}
