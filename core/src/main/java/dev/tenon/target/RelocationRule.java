package dev.tenon.target;

import dev.tenon.source.text.Text;
import java.util.List;

/**
 * The relocation for one use of a value, and how the value is worked out where no linker has to.
 *
 * @param type {@link RelocationNames#NONE_SUCH} if there is no relocation, or this kind of object lacks it
 * @param shift how far the value is shifted right
 * @param bits how many bits are then kept; 0 for all
 * @param sets bits that it sets in the instruction
 * @param from how far after the relocation's place the processor counts a distance from
 * @param multiple above 0, a distance that is no multiple of this is rounded down, with a warning
 * @param addend what GNU as adds to the addend of a relocation that it writes
 * @param flags a bit for each {@link Flag}
 */
public record RelocationRule(int type, int shift, int bits, long sets, int from, int multiple, int addend, long flags) {

    /** A description writes these in lower case, with dashes. */
    public enum Flag {
        /** The value is a distance from the instruction. */
        PC_RELATIVE,
        /** Both ends of the distance lose their low bits first. */
        PAGE,
        /** No bits but zeros may be cut off. */
        CHECKED,
        /** The value is inverted first. */
        INVERTED,
        /** The value is negated first. */
        NEGATED,
        /** The bits that are shifted out will be added as a signed number, so the value is rounded to the nearest. */
        ROUNDED,
        /** The processor extends the sign of the kept bits, so they must hold all of a label's address or distance. */
        SIGN_EXTENDED,
        /** Data lies in an address space of its own, and a linked pointer to it loses the bits that say so. */
        WRAPS,
        /** A negative value is inverted, and clears the highest bit of {@code sets}; any other value sets it. */
        SIGNED_OPCODE,
        /** Only the linker makes a distance of an address; a plain number is the distance itself. */
        RELATIVE_WHEN_LINKED,
        /** The bits of {@code sets} are set only when the value is filled in here. */
        SETS_WHEN_RESOLVED,
        /** It is left to the linker even if the target is known. */
        ALWAYS,
        /** A label is left to the linker even if it is in the same section, but a number is not. */
        FORCED,
        /** A label in the same section is not left to the linker for being global. */
        OWN_SECTION,
        /** It names even a symbol that turns out to be a plain number. */
        NAMES_NUMBERS,
        /** GNU as starts a new fragment after the instruction. */
        ENDS_FRAGMENT,
        /** It names its symbol, and never the symbol's section. */
        KEEP_SYMBOL,
        /** The same, but for a temporary label. */
        KEEP_NAMED_SYMBOL,
        /** A symbol stands for its entry in a table that only a real linker makes, but a number for itself. */
        TABLE_ENTRY,
        /** Only a real linker can fill it in. */
        LINKER_ONLY,
        /** The same, and its symbol is thread-local. */
        THREAD_LOCAL,

        /** An instruction that grows takes this form, and not its longest, for a label that is left to the linker. */
        FOR_LINKER,
        /** No bits depend on it. */
        MARKER,
        /** The linker may shorten the instruction, if a second relocation lets it. */
        RELAXABLE,
        /** The field gets what is known of the value, although the linker will replace it. */
        PREFILLED,
        /** Until the linker replaces it, the field holds the distance to its own instruction. */
        POINTS_HERE,
        /** Until the linker replaces it, the field holds the addend of the relocation. */
        SHOWS_ADDEND,
        /** The addend of a distance is less by the offset of its own place. */
        LESS_PLACE,
        /** The addend is kept in the field, and not in the relocation, even where the format has room for it there. */
        IN_PLACE,
        /** The relocation is at the first byte of the field, and not of the units that hold the field. */
        AT_FIELD,
        /** The relocation is at the instruction's start, even if an operand has added the field. */
        AT_START,
        /** The operand takes no value that is not known at once. */
        REFUSED;

        @SuppressWarnings("EnumOrdinal") // The bits are never stored.
        long bit() {
            return 1L << ordinal();
        }
    }

    /** The words are the relocation's name and what follows it in {@code relocate}. */
    static RelocationRule parse(List<String> words, RelocationNames names) {
        long flags = 0;
        for (String word : words.subList(1, words.size())) {
            flags |= word.contains("=")
                    ? 0
                    : Flag.valueOf(Text.upper(word).replace('-', '_')).bit();
        }
        CatalogueList.Line line = new CatalogueList.Line("", words);
        return new RelocationRule(
                names.numberOf(words.get(0)),
                (int) line.number("shift"),
                (int) line.number("bits"),
                line.number("sets"),
                (int) line.number("from"),
                (int) line.number("multiple"),
                (int) line.number("addend"),
                flags);
    }

    public boolean is(Flag flag) {
        return (flags & flag.bit()) != 0;
    }

    public RelocationRule with(Flag flag) {
        return new RelocationRule(type, shift, bits, sets, from, multiple, addend, flags | flag.bit());
    }

    public RelocationRule withType(int other) {
        return new RelocationRule(other, shift, bits, sets, from, multiple, addend, flags);
    }

    /** For a fixup that works out by itself what goes in its field. */
    public RelocationRule withoutPart() {
        return new RelocationRule(
                type, 0, 0, sets, from, multiple, addend, flags & ~(Flag.ROUNDED.bit() | Flag.PREFILLED.bit()));
    }

    /** The bits that are set in the instruction whatever the value is. */
    public long preset() {
        if (is(Flag.SETS_WHEN_RESOLVED)) {
            return 0;
        }
        return is(Flag.SIGNED_OPCODE) ? sets & ~Long.highestOneBit(sets) : sets;
    }

    /** The part of a value that the operator takes. */
    public long partOf(long whole) {
        long value = is(Flag.NEGATED) ? -whole : whole;
        if (is(Flag.INVERTED) || (is(Flag.SIGNED_OPCODE) && value < 0)) {
            value = ~value;
        }
        value = (value + (is(Flag.ROUNDED) ? 1L << (shift - 1) : 0)) >> shift;
        return bits == 0 || is(Flag.CHECKED) ? value : value & ((1L << bits) - 1);
    }

    /** For a value that must be known in this file. */
    public static RelocationRule none() {
        return new RelocationRule(RelocationNames.NONE_SUCH, 0, 0, 0, 0, 0, 0, 0);
    }
}
