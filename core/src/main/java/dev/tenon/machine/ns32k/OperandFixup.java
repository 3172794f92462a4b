package dev.tenon.machine.ns32k;

import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.diagnostics.Problem;

/** An immediate or a displacement whose value has to wait. Either has its highest byte first. */
record OperandFixup(int size, boolean isDisplacement, boolean isRelative, int type) implements FixupKind {
    @Override
    public boolean needsRelocation(Symbol target) {
        return target.isLeftToLinker();
    }

    @Override
    public boolean mayUseSection(Symbol target, boolean isDifference) {
        return true;
    }

    @Override
    public void resolve(FixupSite site) {
        long value = site.value();
        if (isDisplacement ? !Displacements.fits(value, size) : Math.abs(value) >>> (size * Byte.SIZE) != 0) {
            site.error(Problem.OUT_OF_RANGE, "the value works out to " + value + ", which is too large here");
        }
        long bits = isDisplacement ? Displacements.bitsOf(value, size) : value;
        site.store(0, Long.reverseBytes(bits) >>> (Long.SIZE - size * Byte.SIZE), size);
    }

    @Override
    public void relocate(FixupSite site) {
        if (site.isRelative() != isRelative) {
            site.error(Problem.RELOCATION, "no relocation puts the distance to " + site.describeTarget() + " here");
        } else if (!site.isLinkedHere()) {
            resolve(site);
        }
        site.relocate(type);
    }
}
