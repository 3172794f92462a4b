package dev.tenon.machine.mmix;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.diagnostics.Problem;

/** LOCAL: has the linker check that a register is not a global one. */
final class LocalCheck implements FixupKind {
    private static final int RELOCATION = 35;

    private LocalCheck() {}

    /** GNU as puts the relocation at the start of the fragment. */
    static void add(Assembly assembly, Expression register) {
        if (register.isAbsent()) {
            throw assembly.cursor().expected("a register or its number");
        }
        assembly.emitter().fixup(-assembly.sections().current().offsetInFragment(), new LocalCheck(), register, 0);
    }

    @Override
    public boolean isRelative() {
        return false;
    }

    @Override
    public boolean isMarker() {
        return true;
    }

    @Override
    public boolean namesNumber(Symbol number) {
        return true;
    }

    @Override
    public boolean mayUseSection(Symbol target, boolean isDifference) {
        return false;
    }

    @Override
    public void resolve(FixupSite site) {
        relocate(site);
    }

    @Override
    public void relocate(FixupSite site) {
        if (site.section().size() == 0) {
            site.error(Problem.DIRECTIVE, "LOCAL must stand in a section that has code or data");
        }
        site.relocate(RELOCATION, Registers.plain(site.value()) - site.value());
    }

    @Override
    public void link(FixupSite site) {}
}
