package dev.tenon.assembly.symbol;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.expression.Formula;
import dev.tenon.assembly.layout.Fragment;
import dev.tenon.assembly.section.Section;
import org.jspecify.annotations.Nullable;

/** A name for an address, a number or a formula. Large files have a million, so rare parts are kept apart. */
public final class Symbol {
    public static final int GLOBAL = 1;
    public static final int WEAK = 1 << 1;
    public static final int UNIQUE = 1 << 2;

    /** Named by {@code .local}, which makes a later {@code .comm} allocate it. */
    public static final int DECLARED_LOCAL = 1 << 3;

    /** Left out of the object unless a relocation needs it. */
    public static final int TEMPORARY = 1 << 4;

    public static final int USED = 1 << 5;
    public static final int USED_IN_RELOCATION = 1 << 6;
    public static final int REDEFINABLE = 1 << 7;

    /** Its formula is read anew at each use, as with {@code .eqv}. */
    public static final int LATE_BOUND = 1 << 8;

    /** An alias made by {@code .weakref}. */
    public static final int WEAK_ALIAS = 1 << 9;

    /** So far known only through a weak alias. */
    public static final int WEAK_TARGET = 1 << 10;

    /** Taken out of the object, or replaced by a later definition. */
    public static final int REMOVED = 1 << 11;

    /** Has its place in the order of the symbol table. */
    public static final int LISTED = 1 << 12;

    /** A late-bound symbol that was used before its definition. Relocations name it, and not what it stands for. */
    public static final int USED_EARLY = 1 << 13;

    /** A name that is made equal to it gets the bits beside its visibility too. */
    public static final int SHARES_MACHINE_BITS = 1 << 14;

    /** The lowest of the bits that a machine may use as it likes; they are copied along with a symbol's type. */
    public static final int FIRST_MACHINE_FLAG = 1 << 24;

    static final int MACHINE_FLAGS = -FIRST_MACHINE_FLAG;
    static final int NAMELESS = -1;

    private static final byte UNDEFINED = 0;
    private static final byte LABEL = 1;
    private static final byte ABSOLUTE = 2;
    private static final byte FORMULA = 3;
    private static final byte COMMON = 4;

    /** The name's number in the symbol table. */
    int name;

    /** Labels of one run are a known distance apart before layout. */
    private int run;

    /** The place in the table's order while reading; the index in the object file once that is being written. */
    int index;

    private int flags;
    private byte state;
    private byte type;

    /** Above 0, the label counts words of two to this power bytes, where its fragment counts bytes. */
    private byte addressPower;

    private long value;
    private @Nullable Fragment fragment;
    private @Nullable SymbolDetails details;

    Symbol(int name, int flags) {
        this.name = name;
        this.flags = flags;
    }

    public boolean has(int anyOf) {
        return (flags & anyOf) != 0;
    }

    public void set(int allOf) {
        flags |= allOf;
    }

    public void clear(int allOf) {
        flags &= ~allOf;
    }

    /** Weak wins over the other bindings, whichever comes first. */
    public void bind(int binding) {
        if (!has(WEAK)) {
            clear(GLOBAL);
            set(binding);
        }
    }

    public int type() {
        return type;
    }

    public void setType(int newType) {
        type = (byte) newType;
    }

    public int index() {
        return index;
    }

    public void setIndex(int newIndex) {
        index = newIndex;
    }

    /** True if the object leaves it out unless a relocation needs it. */
    public boolean isTemporary() {
        return has(TEMPORARY) || isNameless();
    }

    public boolean isNameless() {
        return name == NAMELESS;
    }

    public boolean isUndefined() {
        return state == UNDEFINED;
    }

    public boolean isLabel() {
        return state == LABEL;
    }

    public boolean isAbsolute() {
        return state == ABSOLUTE;
    }

    public boolean isFormula() {
        return state == FORMULA;
    }

    public boolean isCommon() {
        return state == COMMON;
    }

    /** True if only the linker can tell its value, so that not even a distance to it is known here. */
    public boolean isValuedByLinker() {
        return state == UNDEFINED || state == COMMON || type == SymbolType.INDIRECT_FUNCTION;
    }

    /** True if the linker may put another definition in its place, so that its address cannot be used here. */
    public boolean isLeftToLinker() {
        return isValuedByLinker() || has(WEAK);
    }

    /** True for a name that was made equal to a symbol that had no definition, until layout looks at it. */
    public boolean isPendingAlias() {
        return state == FORMULA && expression().isSymbol() && !formula().isPlaced();
    }

    public boolean isLabelIn(Section section) {
        return state == LABEL && section() == section;
    }

    public Fragment fragment() {
        return requireNonNull(fragment);
    }

    public Section section() {
        return fragment().subsection().section();
    }

    /** A label's offset in its section as now laid out, an absolute symbol's number, or a common symbol's size. */
    public long value() {
        return fragment == null ? value : (fragment.address() >> addressPower) + value;
    }

    public void defineLabel(Fragment where, long offset, int inRun) {
        become(LABEL, offset);
        fragment = where;
        run = inRun;
    }

    /** Turns a label that has just been defined at an offset in bytes into one that counts words. */
    public void countWords(int power) {
        addressPower = (byte) power;
        value >>= power;
    }

    /** Makes this a label at a distance from another. */
    public void defineNear(Symbol label, long distance) {
        defineLabel(label.fragment(), label.value + distance, label.run);
        addressPower = label.addressPower;
    }

    public void undefine() {
        become(UNDEFINED, 0);
    }

    public void defineAbsolute(long number) {
        become(ABSOLUTE, number);
    }

    public void defineCommon(long size, long alignment) {
        become(COMMON, size);
        details().setCommonAlignment(alignment);
    }

    public void defineFormula(Expression expression, long position) {
        become(FORMULA, 0);
        details().formula = new Formula(expression.copy(), position);
    }

    public Expression expression() {
        return formula().expression();
    }

    public boolean hasDetails() {
        return details != null;
    }

    public SymbolDetails details() {
        if (details == null) {
            details = new SymbolDetails();
        }
        return details;
    }

    /** Takes the type and size of the symbol that this one is made equal to. */
    public void inheritFrom(Symbol source) {
        if (SymbolType.rank(source.type) > SymbolType.rank(type)) {
            type = source.type;
        }
        flags |= source.flags & MACHINE_FLAGS;
        if (source.has(SHARES_MACHINE_BITS)) {
            set(SHARES_MACHINE_BITS);
            details().addMachineBits(source.details().machineBits());
        }
        if (source.details != null && source.details.size() != null && details().size() == null) {
            details().setSize(source.details.size());
            details().setConstantSize(source.details.constantSize());
        }
    }

    public Formula formula() {
        return requireNonNull(details().formula);
    }

    /** An undefined symbol with the same name and attributes, to hold a new definition. */
    Symbol successor() {
        Symbol next = new Symbol(name, flags & ~(USED_IN_RELOCATION | WEAK_ALIAS | LATE_BOUND));
        next.type = type;
        next.index = index;
        next.details = details == null ? null : details.copyAttributes();
        return next;
    }

    private void become(byte newState, long newValue) {
        state = newState;
        value = newValue;
        fragment = null;
    }

    public int run() {
        return run;
    }
}
