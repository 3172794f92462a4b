package dev.tenon.machine.common;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.encode.Placement;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Units;
import dev.tenon.target.RelocationRule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * For a linker that works out expressions on a stack, as those of RX and RL78 do. The description's uses {@code push},
 * {@code subtract} and {@code pop-SIZE} name the relocations.
 */
public final class RelocationStack {
    private final Operands operands;
    private final boolean namesLastSymbol;

    /** An operation has a symbol that means nothing: the last that was pushed, or else the first. */
    public RelocationStack(Operands operands, boolean namesLastSymbol) {
        this.operands = operands;
        this.namesLastSymbol = namesLastSymbol;
    }

    /** Leaves a difference to the linker, which stores it by the relocation of a use; false if there is none. */
    public boolean subtract(FixupSite site, Symbol minus, String use) {
        if (operands.relocation(use, "") == null) {
            return false;
        }
        Symbol named = namesLastSymbol ? minus : site.target();
        add(site, "push", site.target(), site.value());
        add(site, "push", minus, 0);
        add(site, "subtract", named, 0);
        add(site, use, named, 0);
        return true;
    }

    public void add(FixupSite site, String use, @Nullable Symbol symbol, long addend) {
        int type = requireNonNull(operands.relocation(use, "")).type();
        if (symbol == null) {
            site.mark(type, addend);
        } else {
            site.relocateAt(site.address(), type, symbol, addend);
        }
    }

    /** True if GNU as stores the target's offset in its section, although the linker will replace it. */
    public static boolean isPrefilled(FixupSite site) {
        Symbol target = site.target();
        return target != null && target.isLabel() && !target.has(Symbol.GLOBAL | Symbol.WEAK) && !site.isLinkedHere();
    }

    /** What is stored then. */
    public static long offsetOfTarget(FixupSite site) {
        return site.value()
                + (site.namesSection() ? 0 : requireNonNull(site.target()).value());
    }

    /** A value in data. */
    public class Data extends DescribedData {
        private final int size;

        public Data(int size) {
            super(size, "", operands);
            this.size = size;
        }

        @Override
        public void relocate(FixupSite site) {
            if (isPrefilled(site)) {
                site.store(0, offsetOfTarget(site), size);
            }
            super.relocate(site);
        }

        @Override
        public boolean relocateDifference(FixupSite site, Symbol minus) {
            return subtract(site, minus, "pop-" + size);
        }
    }

    /** An operand, of which a difference is stored by the relocation of a use. */
    public class Operand extends DistanceFixup {
        private final List<Choice> choices;
        private final Units units;
        private final String use;

        public Operand(List<Choice> choices, RelocationRule rule, Units units, String use) {
            super(choices, rule, units);
            this.choices = choices;
            this.units = units;
            this.use = use;
        }

        @Override
        public void relocate(FixupSite site) {
            if (isPrefilled(site) && !choices.isEmpty()) {
                fill(site, offsetOfTarget(site));
            }
            super.relocate(site);
        }

        /** Stores a value that need not fit. */
        protected final void fill(FixupSite site, long value) {
            Placement place = choices.get(0).placements().get(0);
            int at = (int) site.address() - offset() + place.offset();
            byte[] code = site.section().content();
            long bits = place.field().place(value);
            if (site.section().holdsBytes()) {
                units.put(code, at, units.get(code, at, place.size()) | bits, place.size());
            }
        }

        @Override
        public boolean relocateDifference(FixupSite site, Symbol minus) {
            return !isRelative() && subtract(site, minus, use);
        }
    }
}
