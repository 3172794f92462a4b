package dev.tenon.isa.encode;

import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.table.Codec;
import dev.tenon.isa.table.Units;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Text;
import dev.tenon.target.RelocationNames;
import dev.tenon.target.RelocationRule;
import dev.tenon.target.RelocationRule.Flag;
import java.util.List;

/** An operand that layout or the linker fills in. Of several encodings, the first that the value fits is taken. */
public class FieldFixup implements FixupKind {
    /**
     * One way to hold the value.
     *
     * @param change the bits in which its instruction differs from the one that was stored
     */
    public record Choice(long change, Codec codec, int width, List<Placement> placements) {}

    private final List<Choice> choices;
    private final RelocationRule rule;
    private final Units units;
    private final int relaxationMark;
    private final int offset;
    private final boolean always;

    /** The mark is the relocation that lets the linker shorten the instruction, or {@link RelocationNames#NONE_SUCH}. */
    public FieldFixup(List<Choice> choices, RelocationRule rule, Units units, int relaxationMark) {
        this.choices = choices;
        this.rule = rule;
        this.units = units;
        this.relaxationMark = rule.is(Flag.RELAXABLE) ? relaxationMark : RelocationNames.NONE_SUCH;
        always = rule.is(Flag.ALWAYS) || rule.is(Flag.LINKER_ONLY) || rule.is(Flag.THREAD_LOCAL);
        offset = choices.isEmpty() || rule.is(Flag.AT_START)
                ? 0
                : offsetOf(choices.get(0).placements());
    }

    private int offsetOf(List<Placement> placements) {
        Placement last = placements.get(placements.size() - 1);
        long inMemory = units.inMemoryOrder(last.field().place(-1), last.size());
        return last.offset() + (rule.is(Flag.AT_FIELD) ? Long.numberOfTrailingZeros(inMemory) / 8 : 0);
    }

    public RelocationRule rule() {
        return rule;
    }

    /** Where the relocation is, from the start of the instruction. */
    public int offset() {
        return offset;
    }

    /** What is added to the value, since the relocation counts a distance from the field and the processor does not. */
    @Override
    public int bias() {
        return rule.is(Flag.AT_FIELD) && isRelative() ? offset : 0;
    }

    /** True if the field can hold a distance from the relocation's place, but perhaps for its lowest bit. */
    public boolean reaches(long distance) {
        Choice first = choices.get(0);
        long whole = units.unit() == 1 ? distance : distance & -2;
        return first.codec.encode(whole - rule.from(), first.width) >= 0;
    }

    @Override
    public boolean isRelative() {
        return rule.is(Flag.PC_RELATIVE);
    }

    @Override
    public boolean needsRelocation(Symbol target) {
        if (rule.is(Flag.OWN_SECTION)) {
            return rule.type() != RelocationNames.NONE_SUCH && target.isLeftToLinker();
        }
        return always || rule.is(Flag.FORCED) || FixupKind.super.needsRelocation(target);
    }

    @Override
    public boolean namesNumber(Symbol number) {
        return always
                || rule.is(Flag.NAMES_NUMBERS)
                || (rule.type() != RelocationNames.NONE_SUCH && number.has(Symbol.GLOBAL | Symbol.WEAK));
    }

    @Override
    public boolean mayUseSection(Symbol target, boolean isDifference) {
        return !rule.is(Flag.KEEP_SYMBOL) && (target.isTemporary() || !rule.is(Flag.KEEP_NAMED_SYMBOL));
    }

    @Override
    public boolean isMarker() {
        return rule.is(Flag.MARKER);
    }

    @Override
    public void resolve(FixupSite site) {
        if (always) {
            relocate(site);
        } else {
            store(site, site.value());
        }
    }

    @Override
    public void relocate(FixupSite site) {
        boolean suits = site.isRelative() == isRelative() || rule.is(Flag.RELATIVE_WHEN_LINKED);
        if ((rule.type() == RelocationNames.NONE_SUCH || !suits) && !site.needsNoRelocation()) {
            site.error(
                    Problem.RELOCATION,
                    "only the linker could know " + site.describeTarget()
                            + ", and no relocation puts it in this operand");
            return;
        }
        Symbol target = site.target();
        if (target != null && rule.is(Flag.THREAD_LOCAL)) {
            site.requireThreadLocal(target);
        }
        if (rule.is(Flag.SHOWS_ADDEND) && !site.isLinkedHere()) {
            Choice first = choices.get(0);
            put(site, first, 0, first.codec.truncate(site.value(), first.width));
        }
        if (target != null && rule.is(Flag.PREFILLED) && !site.isLinkedHere()) {
            prefill(site, target);
        }
        if ((site.keepsAddendsInPlace() || rule.is(Flag.IN_PLACE)) && !site.isLinkedHere() && !choices.isEmpty()) {
            storeAddend(site);
            site.dropAddend();
        }
        if (rule.is(Flag.POINTS_HERE) && !site.isLinkedHere()) {
            store(site, 0);
        }
        site.relocate(rule.type(), site.isLinkedHere() ? 0 : rule.addend());
        if (relaxationMark != RelocationNames.NONE_SUCH && target != null) {
            site.mark(relaxationMark, site.value());
        }
    }

    /** For a relocation whose addend is in the field: by default, as if that were the whole value. */
    protected void storeAddend(FixupSite site) {
        if (!rule.is(Flag.LESS_PLACE)) {
            store(site, site.value());
            return;
        }
        Choice first = choices.get(0);
        put(site, first, 0, first.codec.truncate(site.value() - site.address() - rule.from(), first.width));
    }

    /** A distance is worked out as if all sections started at 0; of an address, only the addend is known. */
    private void prefill(FixupSite site, Symbol target) {
        long value = site.value();
        if (isRelative()) {
            value += (target.isUndefined() ? 0 : target.value()) - site.address();
        }
        Choice first = choices.get(0);
        put(site, first, 0, first.codec.truncate(rule.partOf(value), first.width));
    }

    @Override
    public void link(FixupSite site) {
        if (rule.is(Flag.LINKER_ONLY) || rule.is(Flag.THREAD_LOCAL) || rule.is(Flag.TABLE_ENTRY)) {
            site.error(
                    Problem.RELOCATION, "this relocation is for a real linker to fill in\nuse tenon as, and then ld");
            return;
        }
        long value = site.value() - (rule.is(Flag.RELATIVE_WHEN_LINKED) ? site.loadAddress() : 0);
        boolean isDistance = isRelative() || rule.is(Flag.RELATIVE_WHEN_LINKED);
        if (site.addressSize() == 4) {
            // A distance may go round the top of memory.
            store(site, isDistance ? (int) value : value);
        } else if (losesHighBits(site, value)) {
            site.error(
                    Problem.OUT_OF_RANGE,
                    site.describeTarget() + " is out of reach: " + Text.address(value) + " does not fit in "
                            + (rule.shift() + rule.bits()) + " bits with a sign"
                            + (isDistance
                                    ? ""
                                    : "\ntake the address from the program counter instead, as position-independent code does"));
        } else {
            store(site, value);
        }
    }

    private boolean losesHighBits(FixupSite site, long value) {
        Symbol target = site.target();
        if (!rule.is(Flag.SIGN_EXTENDED) || !(isRelative() || (target != null && target.isLabel()))) {
            return false;
        }
        long rounded = value + (rule.is(Flag.ROUNDED) ? 1L << (rule.shift() - 1) : 0);
        return rounded >> (rule.shift() + rule.bits() - 1) != rounded >> (Long.SIZE - 1);
    }

    /** Fills in the field as if the operand had this value. */
    public void store(FixupSite site, long whole) {
        long value = whole - rule.from();
        if (rule.multiple() > 0 && value % rule.multiple() != 0) {
            value &= -rule.multiple();
            site.warning(
                    Problem.ALIGNMENT,
                    site.describeTarget() + " is not at a multiple of " + rule.multiple()
                            + ", so the instruction reaches the bytes before it\nput .balign " + rule.multiple()
                            + " before it");
        }
        long origin = rule.is(Flag.PAGE) ? site.loadAddress() : 0;
        long part = rule.partOf(value + origin) - (origin >> rule.shift());
        boolean isCut = rule.bits() > 0 && !rule.is(Flag.CHECKED);
        for (Choice choice : choices) {
            long bits = isCut ? choice.codec.truncate(part, choice.width) : choice.codec.encode(part, choice.width);
            boolean fits = bits >= 0
                    && (!isCut || isWhole(choice, part))
                    && (!rule.is(Flag.CHECKED) || part >>> rule.bits() == 0);
            if (fits) {
                put(site, choice, choice.change ^ flippedBits(site, choice, value < 0), bits);
                return;
            }
        }
        Choice first = choices.get(0);
        site.error(
                Problem.OUT_OF_RANGE,
                (isRelative() ? "the distance to " + site.describeTarget() : "the value") + " works out to " + whole
                        + ", which does not fit; expected " + first.codec.describe(first.width));
    }

    /** True if a part of a value loses nothing more in the field, whether it is taken as signed or not. */
    private boolean isWhole(Choice choice, long part) {
        return choice.codec.encode(part, choice.width) >= 0
                || choice.codec.encode(part - (1L << rule.bits()), choice.width) >= 0;
    }

    /** The sign of the value decides the bit that tells two instructions apart, whichever was written. */
    private long flippedBits(FixupSite site, Choice choice, boolean negative) {
        if (rule.is(Flag.SIGNED_OPCODE)) {
            long bit = Long.highestOneBit(rule.sets());
            return (load(site, choice.placements.get(0)) & bit) ^ (negative ? 0 : bit);
        }
        return rule.is(Flag.SETS_WHEN_RESOLVED) ? rule.sets() : 0;
    }

    private long load(FixupSite site, Placement placement) {
        return site.section().holdsBytes()
                ? units.get(site.section().content(), startOf(site, placement), placement.size())
                : 0;
    }

    private void put(FixupSite site, Choice choice, long change, long bits) {
        for (int i = 0; i < choice.placements.size() && site.section().holdsBytes(); i++) {
            Placement placement = choice.placements.get(i);
            long filled = (load(site, placement) ^ (i == 0 ? change : 0))
                    | placement.field().place(bits);
            units.put(site.section().content(), startOf(site, placement), filled, placement.size());
        }
    }

    private int startOf(FixupSite site, Placement placement) {
        return (int) site.address() - offset + placement.offset();
    }
}
