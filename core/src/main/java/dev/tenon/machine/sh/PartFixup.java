package dev.tenon.machine.sh;

import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.target.RelocationNames;
import java.util.List;

/**
 * Sixteen bits of a value, in a movi or a shori.
 *
 * @param index which bits those are, from 0 for the lowest
 * @param table what the relocation's name starts with, for one that concerns a table of the linker's; or nothing
 * @param isRelative whether the value is a distance from the instruction
 * @param countsFromHere whether the source subtracts a label just before it, which makes it such a distance too
 */
record PartFixup(RelocationNames names, int index, String table, boolean isRelative, boolean countsFromHere)
        implements FixupKind {
    static final int BITS = 16;
    static final int MASK = (1 << BITS) - 1;

    /** Where the field is in its instruction. */
    static final int SHIFT = 10;

    private static final List<String> PARTS = List.of("_LOW16", "_MEDLOW16", "_MEDHI16", "_HI16");

    static long fieldOf(long value, int index) {
        return ((value >> (index * BITS)) & MASK) << SHIFT;
    }

    @Override
    public boolean needsRelocation(Symbol target) {
        return !table.isEmpty() || FixupKind.super.needsRelocation(target);
    }

    @Override
    public boolean relocatesDifference(Symbol target, boolean usesSection) {
        return countsFromHere && needsRelocation(target);
    }

    @Override
    public boolean mayUseSection(Symbol target, boolean isDifference) {
        return true;
    }

    @Override
    public boolean namesNumber(Symbol number) {
        return isRelative || number.isLeftToLinker();
    }

    @Override
    public void resolve(FixupSite site) {
        if (!table.isEmpty()) {
            site.error(
                    Problem.RELOCATION, "this relocation is for a real linker to fill in\nuse tenon as, and then ld");
        }
        site.store(0, site.load(0, Integer.BYTES) | fieldOf(site.value(), index), Integer.BYTES);
    }

    @Override
    public void relocate(FixupSite site) {
        String part = PARTS.get(index);
        String plain = "IMM" + part + (site.isRelative() ? "_PCREL" : "");
        site.relocate(names.numberOf(table.isEmpty() ? plain : table + part));
    }
}
