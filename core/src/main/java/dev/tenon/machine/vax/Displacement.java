package dev.tenon.machine.vax;

import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.diagnostics.Problem;

/** A distance from the end of its own bytes. The linker knows that too, so the addend does not say it. */
record Displacement(int size, int type) implements FixupKind {
    @Override
    public boolean isRelative() {
        return true;
    }

    @Override
    public boolean mayUseSection(Symbol target, boolean isDifference) {
        return true;
    }

    @Override
    public void resolve(FixupSite site) {
        long distance = site.value() - size;
        if (Specifiers.sizeOf(distance) > size) {
            site.error(
                    Problem.OUT_OF_RANGE,
                    site.describeTarget() + " is " + distance + " bytes away, which is too far for this displacement"
                            + "\na branch that starts with j, such as jbr or jeql, reaches anywhere");
        }
        site.store(0, distance, size);
    }

    @Override
    public void relocate(FixupSite site) {
        site.relocate(type);
    }
}
