package dev.tenon.machine.common;

import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.isa.table.Units;
import dev.tenon.target.RelocationNames;
import dev.tenon.target.RelocationRule;
import java.util.List;

/**
 * An operand whose relocation lies at its field and has nothing added, although the table counts a distance from the
 * start of the instruction.
 */
public class DistanceFixup extends FieldFixup {
    public DistanceFixup(List<Choice> choices, RelocationRule rule, Units units) {
        super(choices, rule, units, RelocationNames.NONE_SUCH);
    }

    @Override
    public final int bias() {
        return 0;
    }

    @Override
    public final boolean reaches(long distance) {
        return super.reaches(distance + offset());
    }

    @Override
    public void store(FixupSite site, long whole) {
        super.store(site, isRelative() ? whole + offset() : whole);
    }
}
