package dev.tenon.isa.table;

import dev.tenon.source.text.Chars;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One row of a table, with its families expanded: a way to write an instruction, and its encoding. */
public final class Form<C> {
    /** A later form of the mnemonic takes this one's place if the label is out of reach. */
    public static final int GROWS = 1;

    /** A disassembly does not show this form. */
    public static final int UNLISTED = 1 << 1;

    /** With {@link #GROWS}: no later form is tried. */
    public static final int LONGEST = 1 << 2;

    /** GNU as starts a new fragment after the instruction. */
    public static final int ENDS_FRAGMENT = 1 << 3;

    /** What a table writes in the place of the mnemonic of a formula, such as {@code r0 = r1 + r2}. */
    public static final String NO_MNEMONIC = "_";

    /** An operand that is printed after this mark joins the word before it, as a condition joins a mnemonic. */
    public static final String SUFFIX = "`";

    private final Head head;
    private final long fixedBits;
    private final Element<C>[] elements;
    private final Constraint<C>[] constraints;
    private final long traits;
    private final List<List<Form<C>>> steps;

    /** What a form says before its operands. */
    record Head(
            int place,
            String mnemonic,
            String needs,
            int size,
            int addedSize,
            int aliasRank,
            long fixedBits,
            long fixedMask,
            Field implicit) {}

    Form(Head head, Element<C>[] elements, Constraint<C>[] constraints, long traits, List<List<Form<C>>> steps) {
        this.head = head;
        this.fixedBits = head.fixedBits();
        this.elements = elements;
        this.constraints = constraints;
        this.traits = traits;
        this.steps = steps;
    }

    /** The mnemonic as the table writes it, with marks and suffixes. */
    public String mnemonic() {
        return head.mnemonic();
    }

    /** The features that the form needs: see {@link Features#satisfy}. */
    public String needs() {
        return head.needs();
    }

    /** In bytes, without what operands add; 0 for an expansion. */
    public int size() {
        return head.size();
    }

    /** How many of the last bytes follow the instruction, in an operand table; or else follow what operands add. */
    public int addedSize() {
        return head.addedSize();
    }

    /** 0 for a form with an encoding of its own. Aliases count from 1, in the order of the table. */
    public int aliasRank() {
        return head.aliasRank();
    }

    public boolean isExpansion() {
        return head.size() == 0;
    }

    /** The instructions of an expansion, each as the forms that it may take; none if the machine's hook works them out. */
    public List<List<Form<C>>> steps() {
        return steps;
    }

    public int elementCount() {
        return elements.length;
    }

    public Element<C> element(int index) {
        return elements[index];
    }

    public int constraintCount() {
        return constraints.length;
    }

    public Constraint<C> constraint(int index) {
        return constraints[index];
    }

    /** The first rule that refuses an instruction of this form, or null. */
    public @Nullable Rule<C> brokenRule(C context, long bits) {
        for (Constraint<C> constraint : constraints) {
            if (constraint.rule().effect() == Rule.Effect.REQUIRE && !constraint.holds(context, bits)) {
                return constraint.rule();
            }
        }
        return null;
    }

    /** The field that the machine fills from the mnemonic, such as a condition; its width is 0 if there is none. */
    public Field implicit() {
        return head.implicit();
    }

    public boolean has(int trait) {
        return (traits & trait) != 0;
    }

    /** True if the form has a rule with that message. */
    public boolean hasRule(String message) {
        for (Constraint<C> constraint : constraints) {
            if (constraint.rule().message().equals(message)) {
                return true;
            }
        }
        return false;
    }

    public List<Element<C>> elements() {
        return List.of(elements);
    }

    public Element<C> lastElement() {
        return elements[elements.length - 1];
    }

    public long traits() {
        return traits;
    }

    /** The bits that are the same in every instruction of this form. */
    public long fixedBits() {
        return fixedBits;
    }

    /** Which bits those are. */
    public long fixedMask() {
        return head.fixedMask();
    }

    /** The operands with a name in the place of each, for messages. */
    public String operandPattern() {
        StringBuilder out = new StringBuilder();
        for (Element<C> element : elements) {
            append(
                    out,
                    element.operand() == null
                            ? String.valueOf(element.sign())
                            : element.operand().placeholder(element.label()));
        }
        return out.toString();
    }

    /** What a bit belongs to: the operand as it is printed, "" for a fixed bit, or the given name for the implicit field. */
    public String ownerOf(int bit, long instruction, String implicitName) {
        for (Element<C> element : elements) {
            OperandKind<C> kind = element.operand();
            if (kind != null && (element.field().place(-1) >> bit & 1) != 0) {
                String text = kind.print(element.field().extract(instruction), element.width());
                String value = text == null || text.isEmpty() ? "none" : text;
                String owner = kind.placeholder(element.label()).trim() + (kind.addsUnits() ? "" : "=" + value.trim());
                return owner.replace(SUFFIX, "");
            }
        }
        return (implicit().place(-1) >> bit & 1) != 0 ? implicitName : "";
    }

    /** The operands of an instruction of this form, or null if it is not one. */
    public @Nullable String decode(C context, long instruction) {
        return brokenRule(context, instruction) == null ? print(instruction) : null;
    }

    /** The same, whatever the rules say. */
    public @Nullable String print(long instruction) {
        return print(instruction, AddedUnits.none());
    }

    /** The same, where operands may take units from after the instruction. */
    public @Nullable String print(long instruction, AddedUnits added) {
        if ((instruction & fixedMask()) != fixedBits) {
            return null;
        }
        StringBuilder out = new StringBuilder();
        for (Element<C> element : elements) {
            Field field = element.field();
            long value = field.extract(instruction);
            String text = element.isSign()
                    ? String.valueOf(element.sign())
                    : element.kind().print(value, element.width(), added);
            if (text == null || field.place(value) != (instruction & field.place(-1))) {
                return null;
            }
            append(out, text);
        }
        return out.toString();
    }

    private static void append(StringBuilder out, String text) {
        if (text.startsWith(SUFFIX)) {
            int end = out.length() > 0 && out.charAt(out.length() - 1) == ' ' ? out.length() - 1 : out.length();
            out.setLength(end);
            out.append(end == 0 ? text : text.substring(SUFFIX.length()));
            return;
        }
        if (text.length() == 2 && text.charAt(0) == '.' && Chars.isLetter(text.charAt(1))) {
            // The suffix of a register, where that is an operand of its own.
            out.append(text);
            return;
        }
        char last = out.length() == 0 || text.isEmpty() ? ' ' : out.charAt(out.length() - 1);
        // A dot by itself joins an operand to a size or a bit.
        last = last == '.' || (text.equals(".") && last != ',') ? ' ' : last;
        if (last == ','
                || (Chars.continuesName(last) && (text.charAt(0) == '#' || Chars.continuesName(text.charAt(0))))) {
            out.append(' ');
        }
        out.append(text);
    }

    /** The higher, the later its row stands in the table. */
    public int place() {
        return head.place();
    }
}
