package dev.tenon.assembly.fixup;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.ObjectFormat;
import dev.tenon.assembly.expression.Evaluator;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.section.SectionFlags;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.assembly.symbol.SymbolTable;
import dev.tenon.assembly.symbol.SymbolType;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.ChunkedList;
import dev.tenon.source.text.Memory;
import dev.tenon.target.ObjectRules;
import dev.tenon.target.Scope;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides for each fixup whether its value is known here, and if not, what the relocation will refer to. */
public final class FixupResolver {

    private static final int LOOK_AHEAD = 4;

    private final Assembly assembly;
    private final Evaluator evaluator;
    private final FixupSite site;
    private final NamedRelocations named;
    private final ObjectRules rules;

    /** The result of {@link #follow}: a symbol that is not a formula or a number, and an offset from it. */
    private @Nullable Symbol base;

    private long offset;

    public FixupResolver(Assembly assembly) {
        this.assembly = assembly;
        this.evaluator = assembly.evaluator();
        this.site = new FixupSite(assembly);
        this.rules = assembly.conventions().object();
        this.named = new NamedRelocations(assembly);
    }

    public void resolveAll(List<ExplicitRelocation> requested) {
        requested.forEach(named::prepare);
        for (Section section : assembly.sections().all()) {
            named.enter(section);
            section.relocations().expect(likelyRelocations(section));
            for (int i = 0; i < section.subsections().size(); i++) {
                applyAll(section.subsections().get(i).fixups(), section);
            }
            for (int i = 0; i < section.lateFixups().size(); i++) {
                apply(section.lateFixups().get(i), section);
            }
            named.addBefore(section, Long.MAX_VALUE);
            if (rules.sortsRelocations()) {
                section.relocations().sortByAddress();
            }
        }
    }

    /** Where the linker may change distances, one takes a pair of relocations, and so does a call. */
    private int likelyRelocations(Section section) {
        int count = 0;
        for (int i = 0; i < section.subsections().size(); i++) {
            count += section.subsections().get(i).fixups().size();
        }
        boolean isRelaxed = assembly.conventions().relaxation().sections() != Scope.NONE;
        return (isRelaxed ? 2 * count : count) + section.lateFixups().size();
    }

    private void applyAll(ChunkedList<Fixup> fixups, Section section) {
        for (int i = 0; i < fixups.size(); i++) {
            prefetch(fixups, i);
            apply(fixups.get(i), section);
        }
    }

    private void apply(Fixup fixup, Section section) {
        site.moveTo(section, fixup.address(), fixup.position);

        if (!follow(fixup.minus)) {
            return;
        }
        Symbol minus = base;
        long value = fixup.addend - offset;
        if (!follow(fixup.plus)) {
            return;
        }
        FixupKind kind = fixup.kind;
        Symbol plus = base;
        if (plus == null && fixup.plus != null && isNamedNumber(fixup.plus, kind)) {
            plus = fixup.plus;
        } else {
            value += offset;
        }
        boolean isDifference = fixup.minus != null;
        boolean usesSection = plus != null && usesSection(plus, kind, value - kind.bias(), isDifference);
        if (plus != null && usesSection) {
            // The section's symbol takes its place in the table even where no relocation comes of it.
            assembly.sections().symbolOf(plus.section());
        }
        site.target = plus;
        site.kind = kind;
        site.relocationSymbol = null;
        site.relative = kind.isRelative();
        if (minus != null && plus != null && isKnownDifference(plus, minus, kind, usesSection)) {
            value += plus.value() - minus.value();
            plus = null;
            minus = null;
        }
        if (minus != null && !site.isLinkedHere()) {
            site.relocationSymbol = plus;
            site.mayUseSection = usesSection;
            site.value = value;
            if (kind.relocateDifference(site, minus)) {
                return;
            }
            site.relocationSymbol = null;
        }
        if (minus != null && !becomesDistance(minus, kind)) {
            refuseDifference(plus, minus);
            return;
        }
        if (minus != null) {
            value += site.address() - minus.value();
            site.relative = true;
        }
        site.value = value;
        if (plus == null && !site.relative) {
            kind.resolve(site);
        } else if (plus != null && kind.isRelative() && plus.isLabelIn(section) && !kind.needsRelocation(plus)) {
            site.value += plus.value() - site.address();
            kind.resolve(site);
        } else {
            relocate(plus, kind, usesSection);
        }
    }

    private static boolean isNamedNumber(Symbol symbol, FixupKind kind) {
        return symbol.isAbsolute() && !symbol.isNameless() && kind.namesNumber(symbol);
    }

    /** Subtracting a label of the fixup's own section turns an address into a distance, which a relocation can hold. */
    private boolean becomesDistance(Symbol minus, FixupKind kind) {
        return !kind.isRelative() && minus.isLabelIn(site.section()) && !minus.isValuedByLinker();
    }

    private boolean isKnownDifference(Symbol plus, Symbol minus, FixupKind kind, boolean usesSection) {
        return assembly.distances().isFixedIn(site.section(), plus, minus)
                && (!plus.isLabel() || !kind.relocatesDifference(plus, usesSection));
    }

    /** True if a relocation would name the label's section, and have the label's offset in its addend. */
    private boolean usesSection(Symbol label, FixupKind kind, long addend, boolean isDifference) {
        return label.isLabel()
                && kind.mayUseSection(label, isDifference)
                && isReplaceable(label, addend != 0 || isDifference)
                && !mayBeDiscarded(label);
    }

    private void relocate(@Nullable Symbol plus, FixupKind kind, boolean usesSection) {
        site.relocationSymbol = plus;
        if (plus != null && usesSection) {
            site.relocationSymbol = assembly.sections().symbolOf(plus.section());
            site.value += plus.value();
        } else if (plus != null && plus.isLabel() && plus.has(Symbol.REMOVED)) {
            site.error(
                    Problem.RELOCATION,
                    "this relocation must name " + site.describeTarget() + ", which is given another value later"
                            + "\ngive this value a name of its own");
            return;
        }
        ObjectFormat format = assembly.format();
        if (format.countsFromZero() && !site.isLinkedHere()) {
            site.value += plus != null && usesSection ? format.startOf(plus.section()) : 0;
            site.value -= site.relative ? format.startOf(site.section()) + site.address() : 0;
        }
        named.addBefore(site.section(), site.address());
        kind.relocate(site);
    }

    /** Of sections that are linked once, the linker may keep another file's, in which only a name finds the place. */
    private boolean mayBeDiscarded(Symbol label) {
        Section section = label.section();
        return section != site.section()
                && (section.linkOnce() || section.name().startsWith(".gnu.linkonce"))
                && !label.has(Symbol.TEMPORARY)
                && label.type() != SymbolType.SECTION;
    }

    /** The linker moves the entries of a merged section one by one, so only an exact address finds its entry. */
    private boolean isReplaceable(Symbol label, boolean hasOffset) {
        Section section = label.section();
        return !label.isLeftToLinker()
                && !section.isIn(rules.keepsLabels())
                && !label.has(rules.reducesGlobals() ? Symbol.UNIQUE : Symbol.GLOBAL | Symbol.UNIQUE)
                && !section.has(SectionFlags.THREAD_LOCAL)
                && !(hasOffset && section.has(SectionFlags.MERGE));
    }

    private void refuseDifference(@Nullable Symbol plus, Symbol minus) {
        SymbolTable symbols = assembly.symbols();
        site.error(
                Problem.EXPRESSION,
                "cannot subtract " + symbols.describe(minus) + (plus == null ? "" : " from " + symbols.describe(plus))
                        + "\nboth must be defined in one section, or the one that is subtracted must be in this section");
    }

    private boolean follow(@Nullable Symbol symbol) {
        if (symbol == null || symbol.isLabel()) {
            base = symbol;
            offset = 0;
            return true;
        }
        boolean known = evaluator.evaluate(symbol);
        base = evaluator.base();
        offset = evaluator.offset();
        return known;
    }

    /** A fixup, its symbol and that one's fragment lie far apart, so each is asked for some steps before its turn. */
    private static void prefetch(ChunkedList<Fixup> fixups, int current) {
        if (current + 3 * LOOK_AHEAD < fixups.size()) {
            Memory.prefetch(fixups.get(current + 3 * LOOK_AHEAD));
            Memory.prefetch(fixups.get(current + 2 * LOOK_AHEAD).plus);
            Symbol near = fixups.get(current + LOOK_AHEAD).plus;
            if (near != null && near.isLabel()) {
                Memory.prefetch(near.fragment());
            }
        }
    }
}
