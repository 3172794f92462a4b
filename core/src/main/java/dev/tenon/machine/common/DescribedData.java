package dev.tenon.machine.common;

import dev.tenon.assembly.fixup.DataFixup;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.match.Operands;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.target.RelocationRule;
import dev.tenon.target.RelocationRule.Flag;
import org.jspecify.annotations.Nullable;

/**
 * A value in data, whose relocations the description gives for its size: {@code data-4} for an address, {@code
 * distance-4} for its distance from here, and {@code minuend-4} and {@code subtrahend-4} for a difference that the linker
 * works out.
 */
public class DescribedData extends DataFixup {
    private final RelocationRule rule;
    private final @Nullable RelocationRule minuend;
    private final @Nullable RelocationRule subtrahend;
    private final RelocationRule distance;
    private final @Nullable RelocationRule inCode;
    private final int size;
    private final boolean isLeb128;

    /** The operator is the one that the value was written with, or nothing. */
    public DescribedData(int size, String operator, Operands operands) {
        this(size, Integer.toString(size), operator, operands);
    }

    /** The use stands in the place of the size in the names of the rules. */
    DescribedData(int size, String use, String operator, Operands operands) {
        super(
                size,
                ruleOf("data-" + use, operator, operands).type(),
                ruleOf("distance-" + use, operator, operands).type(),
                false);
        this.size = size;
        isLeb128 = use.equals("leb128");
        distance = ruleOf("distance-" + use, operator, operands);
        rule = ruleOf("data-" + use, operator, operands);
        inCode = operands.relocation("code-" + use, operator);
        minuend = operands.relocation("minuend-" + use, operator);
        subtrahend = operands.relocation("subtrahend-" + use, operator);
    }

    private static RelocationRule ruleOf(String use, String operator, Operands operands) {
        RelocationRule rule = operands.relocation(use, operator);
        return rule == null ? RelocationRule.none() : rule;
    }

    protected final RelocationRule rule() {
        return rule;
    }

    @Override
    public boolean isRelative() {
        return rule.is(Flag.PC_RELATIVE);
    }

    @Override
    public boolean needsRelocation(Symbol target) {
        return rule.is(Flag.ALWAYS) || super.needsRelocation(target);
    }

    @Override
    public boolean mayUseSection(Symbol target, boolean isDifference) {
        return !(isDifference ? distance : rule).is(Flag.KEEP_SYMBOL)
                && !rule.is(Flag.KEEP_SYMBOL)
                && (target.isTemporary() || !rule.is(Flag.KEEP_NAMED_SYMBOL));
    }

    @Override
    public void resolve(FixupSite site) {
        if (rule.shift() == 0 && rule.bits() == 0) {
            super.resolve(site);
        } else {
            site.store(0, rule.partOf(site.value()), size);
        }
    }

    @Override
    public void relocate(FixupSite site) {
        Symbol target = site.target();
        if (rule.is(Flag.PREFILLED)) {
            site.store(0, site.value(), size);
        }
        if (target != null && rule.is(Flag.THREAD_LOCAL)) {
            site.requireThreadLocal(target);
        }
        if ((site.keepsAddendsInPlace() || rule.is(Flag.IN_PLACE)) && !site.isLinkedHere()) {
            resolve(site);
            site.dropAddend();
        }
        if (site.isRelative() && distance.is(Flag.LESS_PLACE) && !site.isLinkedHere()) {
            site.relocate(distance.type(), -site.address());
            return;
        }
        super.relocate(site);
    }

    @Override
    protected int relocationType(FixupSite site) {
        if (inCode != null && !site.isRelative() && site.section().isCode()) {
            return inCode.type();
        }
        return isRelative() ? rule.type() : plainType(site);
    }

    /** The relocation for an address, or for a distance if the site holds one. */
    protected final int plainType(FixupSite site) {
        return super.relocationType(site);
    }

    @Override
    public boolean relocateDifference(FixupSite site, Symbol minus) {
        Symbol plus = site.target();
        if (minuend == null || plus == null) {
            return false;
        }
        boolean isDistance = plus.isLabel() && minus.isLabelIn(plus.section());
        if (subtrahend == null) {
            // The linker finds the other label by the distance that is stored.
            if (isDistance) {
                site.store(0, site.value() + plus.value() - minus.value(), size);
                site.relocate(minuend.type());
            }
            return isDistance;
        }
        if (subtrahend.is(Flag.MARKER)) {
            // GNU as lists the label that it meets first, and a LEB128 number is two fixups to it.
            site.keep(isLeb128 ? minus : plus);
            site.relocateOther(subtrahend.type(), minus);
            site.relocate(minuend.type());
        } else if (isPointerOfFrame(site, minus)) {
            return false;
        } else {
            site.nameSectionIfAllowed();
            site.relocate(minuend.type());
            site.relocateOther(subtrahend.type(), minus);
        }
        return true;
    }

    /** The linker reads these itself, so they must have one relocation and not a pair. */
    private boolean isPointerOfFrame(FixupSite site, Symbol minus) {
        boolean isFromHere = minus.isLabelIn(site.section()) && minus.value() == site.address();
        return size == 4 && isFromHere && site.section().name().equals(".eh_frame");
    }

    @Override
    public void link(FixupSite site) {
        Symbol target = site.target();
        if (rule.is(Flag.LINKER_ONLY) || rule.is(Flag.THREAD_LOCAL) || rule.is(Flag.TABLE_ENTRY)) {
            site.error(
                    Problem.RELOCATION, "this relocation is for a real linker to fill in\nuse tenon as, and then ld");
        } else if (rule.is(Flag.WRAPS)
                && target != null
                && target.isLabel()
                && !target.section().isCode()) {
            site.store(0, site.value(), size);
        } else {
            resolve(site);
        }
    }
}
