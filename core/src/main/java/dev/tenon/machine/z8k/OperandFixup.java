package dev.tenon.machine.z8k;

import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.isa.table.Units;
import dev.tenon.target.RelocationNames;
import dev.tenon.target.RelocationRule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An operand that waits. The linker replaces a relocated field, but GNU as leaves there the addend as it was written, plus
 * something of the symbol's offset.
 */
final class OperandFixup extends FieldFixup {
    private static final int JUMP = 2;
    private static final int REFERENCE = 4;
    private static final int CALL = 5;
    private static final int LONG = 17;
    private static final int LOOP = 37;

    private final List<Choice> choices;
    private final Units units;
    private final long written;

    OperandFixup(List<Choice> choices, RelocationRule rule, Units units, long written) {
        super(choices, rule, units, RelocationNames.NONE_SUCH);
        this.choices = choices;
        this.units = units;
        this.written = written;
    }

    OperandFixup writtenWith(long addend) {
        return new OperandFixup(choices, rule(), units, addend);
    }

    /** A label's address in 32 bits has its segment in the highest byte, under a bit that marks the long form. */
    static long segmented(FixupSite site) {
        Symbol target = site.target();
        long address = site.value();
        return target == null || !target.isLabel() ? address : 1L << 31 | (address >> 16) << 24 | (address & 0xFFFF);
    }

    @Override
    public boolean namesNumber(Symbol number) {
        return false;
    }

    @Override
    public void link(FixupSite site) {
        store(site, rule().type() == LONG ? segmented(site) : site.value());
    }

    @Override
    public void relocate(FixupSite site) {
        Symbol target = site.target();
        if (site.isLinkedHere() || site.isRelative() != isRelative()) {
            super.relocate(site);
        } else if (target == null && rule().type() == REFERENCE) {
            // GNU as counts a number from the start of the instruction.
            store(site, site.value() - site.address() + Integer.BYTES);
        } else if (target != null && choices.get(0).codec() == Codecs.DOUBLED) {
            site.store(0, Codecs.DOUBLED.truncate(written + Z8kMachine.offsetOf(target), Short.SIZE), 2);
            super.relocate(site);
            site.relocateAt(site.address() + 1, rule().type(), target, site.value());
        } else {
            prefill(site, target);
            super.relocate(site);
        }
    }

    private void prefill(FixupSite site, @Nullable Symbol target) {
        long offset = target == null ? 0 : Z8kMachine.offsetOf(target);
        long distance = target == null ? 0 : offset - site.address();
        int width = choices.get(0).width();
        int size = (width + 7) / Byte.SIZE;
        long around = site.load(0, size);
        long field =
                switch (rule().type()) {
                    case JUMP -> written + (distance >> 1);
                    case CALL -> (written >> 4) + (distance >> 1);
                    case LOOP -> (around == 0 ? written : written & 0xF) + distance;
                    case REFERENCE -> written + offset;
                    default -> written + offset + rule().addend();
                };
        long mask = (1L << width) - 1;
        site.store(0, around | (field & mask), size);
    }
}
