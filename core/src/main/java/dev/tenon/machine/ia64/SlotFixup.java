package dev.tenon.machine.ia64;

import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.bundle.Operation;
import dev.tenon.isa.bundle.Slot;
import dev.tenon.isa.table.Codec;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.target.RelocationNames;
import dev.tenon.target.RelocationRule;
import org.jspecify.annotations.Nullable;

/** An operand that waits. Its relocation is at the bundle's address plus the number of the slot. */
record SlotFixup(
        Operation.Waiting operand,
        Slot slot,
        int index,
        @Nullable LongValue layout,
        RelocationRule rule,
        @Nullable RelocationRule distance)
        implements FixupKind {
    @Override
    public boolean isRelative() {
        // A plain number is the distance itself.
        return rule.is(RelocationRule.Flag.PC_RELATIVE) && !operand.value().isConstant();
    }

    @Override
    public boolean mayUseSection(Symbol target, boolean isDifference) {
        return !rule.is(RelocationRule.Flag.KEEP_SYMBOL);
    }

    @Override
    public boolean isMarker() {
        return rule.is(RelocationRule.Flag.MARKER);
    }

    @Override
    public void resolve(FixupSite site) {
        if (rule.is(RelocationRule.Flag.ALWAYS) && !isMarker()) {
            relocate(site);
        } else {
            store(site, site.value() + (isRelative() ? index : 0));
        }
    }

    @Override
    public void link(FixupSite site) {
        if (operand.operator().isEmpty() || isRelative()) {
            store(site, site.value() + (site.isRelative() ? index : 0));
        } else {
            site.error(
                    Problem.RELOCATION, "this relocation is for a real linker to fill in\nuse tenon as, and then ld");
        }
    }

    private void store(FixupSite site, long value) {
        Codec codec = operand.kind().codec();
        int width = operand.element().width();
        long bits = layout == null ? operand.kind().encode(value, width) : 0;
        if (bits < 0 || (layout != null && !layout.holds(value))) {
            String expected = layout == null ? "; expected " + codec.describe(width) : "";
            site.error(Problem.OUT_OF_RANGE, "the value works out to " + value + ", which does not fit" + expected);
        } else if (site.section().holdsBytes()) {
            int bundle = (int) site.address() - index;
            if (layout != null) {
                layout.put(value, slot, site.section().content(), bundle);
            } else {
                slot.put(
                        site.section().content(),
                        bundle,
                        operand.element().field().place(bits));
            }
        }
    }

    @Override
    public void relocate(FixupSite site) {
        Symbol target = site.target();
        if (target != null && rule.is(RelocationRule.Flag.THREAD_LOCAL)) {
            site.requireThreadLocal(target);
        }
        boolean isDifference = site.isRelative() && !isRelative();
        RelocationRule chosen = isDifference ? distance : rule;
        if (chosen == null || chosen.type() == RelocationNames.NONE_SUCH) {
            site.error(
                    Problem.RELOCATION,
                    "only the linker could know " + site.describeTarget()
                            + ", and no relocation puts it in this operand");
        } else {
            site.relocate(chosen.type(), isDifference ? -index : 0);
        }
    }
}
