package dev.tenon.machine.microblaze;

import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.assembly.symbol.Symbol;

/** What GNU as leaves in the bytes of a relocation. The linker replaces it all. */
final class Prefill {
    private Prefill() {}

    /** The distance counts from {@code from} bytes after the relocation. */
    static long of(FixupSite site, int from) {
        Symbol target = site.target();
        if (target == null || target.isUndefined()) {
            return 0;
        }
        boolean hasOwnValue = !site.namesSection() && !target.isCommon();
        long place = site.isRelative() && target.isLabelIn(site.section()) ? site.address() + from : 0;
        if (!target.has(Symbol.WEAK)) {
            return site.value() + (hasOwnValue ? target.value() : 0) - place;
        }
        return site.isRelative() || site.value() == 0 ? site.value() - place : site.value() - target.value();
    }
}
