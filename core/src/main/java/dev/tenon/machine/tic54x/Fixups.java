package dev.tenon.machine.tic54x;

import dev.tenon.assembly.Emitter;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Units;
import dev.tenon.machine.common.DescribedData;
import dev.tenon.target.RelocationNames;
import dev.tenon.target.RelocationRule;
import java.util.List;

/** Values that wait for layout. A symbol that turns out to be a number gets no relocation, even if it is global. */
final class Fixups {
    private Fixups() {}

    /** What is relocated holds the address even of a label that its relocation names, as that of a weak one does. */
    private static long inPlaceValue(FixupSite site) {
        Symbol target = site.target();
        if (target == null || !target.isLabel() || site.namesSection()) {
            return site.value();
        }
        return site.value() + target.value();
    }

    static final class InInstruction extends FieldFixup {
        InInstruction(List<Choice> choices, RelocationRule rule) {
            super(choices, rule, new Units(2, false), RelocationNames.NONE_SUCH);
        }

        @Override
        public boolean namesNumber(Symbol number) {
            return false;
        }

        @Override
        protected void storeAddend(FixupSite site) {
            store(site, inPlaceValue(site));
        }
    }

    /** The upper word of an address comes first, and one word takes the lower half of a far address. */
    static final class InData extends DescribedData {
        private final int size;
        private final Emitter emitter;

        InData(int size, Operands operands, Emitter emitter) {
            super(size, "", operands);
            this.size = size;
            this.emitter = emitter;
        }

        @Override
        public boolean namesNumber(Symbol number) {
            return false;
        }

        @Override
        public void resolve(FixupSite site) {
            if (site.target() == null) {
                super.resolve(site);
            }
            store(site, site.value());
        }

        @Override
        public void relocate(FixupSite site) {
            long value = inPlaceValue(site);
            super.relocate(site);
            if (!site.isLinkedHere()) {
                store(site, value);
            }
        }

        private void store(FixupSite site, long value) {
            site.store(0, emitter.inOrder(value, size), Math.min(size, Long.BYTES));
        }
    }
}
