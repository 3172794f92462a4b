package dev.tenon.machine.bfin;

import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.isa.encode.Placement;
import dev.tenon.isa.table.Field;
import dev.tenon.isa.table.Units;
import dev.tenon.target.RelocationNames;
import dev.tenon.target.RelocationRule;
import dev.tenon.target.RelocationRule.Flag;
import java.util.ArrayList;
import java.util.List;

/** An operand with a symbol. Its relocation is at the last half word that it fills, which also gets what is known of it. */
final class OperandFixup extends FieldFixup {
    private static final Units HALF_WORDS = new Units(2, false);

    private final Choice choice;

    private OperandFixup(Choice choice, RelocationRule rule) {
        super(List.of(choice), rule, HALF_WORDS, RelocationNames.NONE_SUCH);
        this.choice = choice;
    }

    static OperandFixup of(Choice whole, RelocationRule rule) {
        Placement placement = whole.placements().get(0);
        List<Placement> halves = new ArrayList<>();
        for (int offset = 0; offset < placement.size(); offset += 2) {
            Field field = placement.field().within(Field.lowest(16), 8 * (placement.size() - 2 - offset));
            if (field.width() > 0) {
                halves.add(new Placement(offset, 2, field));
            }
        }
        return new OperandFixup(new Choice(0, whole.codec(), whole.width(), halves), rule);
    }

    @Override
    public void relocate(FixupSite site) {
        if (!rule().is(Flag.PREFILLED) || site.isLinkedHere() || site.isRelative() != isRelative()) {
            super.relocate(site);
            return;
        }
        long known = ownValue(site) + (isRelative() ? offset() - site.address() : site.value());
        long bits = choice.codec().truncate(rule().partOf(known), choice.width());
        for (Placement half : choice.placements()) {
            int at = half.offset() - offset();
            site.store(at, site.load(at, 2) | half.field().place(bits), 2);
        }
        site.relocate(rule().type());
    }

    /** The value of the symbol that a relocation names. */
    static long ownValue(FixupSite site) {
        Symbol target = site.target();
        return target == null || site.namesSection() || target.isUndefined() || target.isCommon() ? 0 : target.value();
    }
}
