package dev.tenon.isa.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A machine's forms, as the build packed them. Only the forms of mnemonics that are looked up are ever unpacked.
 *
 * <p>Any number of threads may share a table. Two that unpack the same part at once make equal objects, whose fields
 * are all final, so it does not matter whose is kept.
 */
public final class PackedTable<C> {
    private static final int UNIT_BITS = 15;
    private static final int STRING_BITS = 14;
    private static final int FIRST_CHARACTER = 0xA0;
    private static final int REFERENCE_SIZE = 2;
    private static final int INDEX_ENTRY_SIZE = 2 * REFERENCE_SIZE;

    /** Places in a form, after the references to its mnemonic and its needs. */
    private static final int SIZES = 2 * REFERENCE_SIZE;

    private static final int FIXED_BITS = SIZES + 3;

    /** The place in an element of the reference to its field. */
    private static final int ELEMENT_FIELD = 4 + 3 * REFERENCE_SIZE;

    private final String[] strings;
    private final Vocabulary<C> vocabulary;
    private final int index;
    private final @Nullable Object[] parts;
    private final @Nullable Object[] families;

    /** The forms of one mnemonic; the final field makes them safe to hand between threads. */
    private record Family<C>(List<Heading<C>> forms) {}

    public PackedTable(String[] strings, Vocabulary<C> vocabulary) {
        this.strings = strings;
        this.vocabulary = vocabulary;
        int length = ((strings.length - 1) << STRING_BITS) + strings[strings.length - 1].length();
        int header = reference(length - REFERENCE_SIZE);
        parts = new Object[unit(header)];
        families = new Object[unit(header + 1)];
        index = header + 2;
    }

    /** All mnemonics, in order. */
    public List<String> mnemonics() {
        List<String> all = new ArrayList<>();
        for (int i = 0; i < families.length; i++) {
            all.add(string(index + i * INDEX_ENTRY_SIZE));
        }
        return all;
    }

    public void unpack() {
        headings().forEach(Heading::form);
    }

    /** All forms, not yet unpacked. */
    public List<Heading<C>> headings() {
        List<Heading<C>> all = new ArrayList<>();
        for (int i = 0; i < families.length; i++) {
            all.addAll(family(i));
        }
        return all;
    }

    /** The forms of a mnemonic without its marks and suffixes, in order of preference. */
    public List<Form<C>> formsOf(String mnemonic) {
        List<Form<C>> forms = new ArrayList<>();
        for (Heading<C> heading : headingsOf(mnemonic)) {
            forms.add(heading.form());
        }
        return forms;
    }

    /** The same forms, not yet unpacked. */
    public List<Heading<C>> headingsOf(String mnemonic) {
        int low = 0;
        int high = families.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            int order = compare(reference(index + middle * INDEX_ENTRY_SIZE), mnemonic);
            if (order == 0) {
                return family(middle);
            }
            low = order < 0 ? middle + 1 : low;
            high = order > 0 ? middle : high;
        }
        return List.of();
    }

    @SuppressWarnings("unchecked")
    private List<Heading<C>> family(int number) {
        Family<C> family = (Family<C>) families[number];
        if (family == null) {
            int start = reference(index + number * INDEX_ENTRY_SIZE + REFERENCE_SIZE);
            int count = unit(start);
            List<Heading<C>> forms = new ArrayList<>(count);
            for (int i = 0; i < count; i++) {
                int form = reference(start + 1 + i * REFERENCE_SIZE);
                forms.add(new Heading<>(this, form, string(form), string(form + REFERENCE_SIZE)));
            }
            family = new Family<>(forms);
            families[number] = family;
        }
        return family.forms();
    }

    int sizeOf(int form) {
        return unit(form + SIZES);
    }

    long fixedBitsOf(int form) {
        long bits = 0;
        for (int i = 0; i < unitsFor(sizeOf(form)); i++) {
            bits |= (long) unit(form + FIXED_BITS + i) << (i * UNIT_BITS);
        }
        return bits;
    }

    long fixedMaskOf(int form) {
        int size = sizeOf(form);
        int implicit = form + FIXED_BITS + unitsFor(size);
        long open = field(implicit).place(-1);
        int elements = implicit + REFERENCE_SIZE;
        for (int i = 0; i < unit(elements); i++) {
            open |= field(reference(elements + 1 + i * REFERENCE_SIZE) + ELEMENT_FIELD)
                    .place(-1);
        }
        return ~open & (-1L >>> (Long.SIZE - size * 8));
    }

    private static int unitsFor(int bytes) {
        return (bytes * 8 + UNIT_BITS - 1) / UNIT_BITS;
    }

    @SuppressWarnings("unchecked")
    Form<C> form(int start) {
        int size = sizeOf(start);
        int addedSize = unit(start + SIZES + 1);
        int aliasRank = unit(start + SIZES + 2);
        long fixedBits = fixedBitsOf(start);
        int at = start + FIXED_BITS + unitsFor(size);
        Form.Head head = new Form.Head(
                start,
                string(start),
                string(start + REFERENCE_SIZE),
                size,
                addedSize,
                aliasRank,
                fixedBits,
                fixedMaskOf(start),
                field(at));
        at += REFERENCE_SIZE;
        Element<C>[] elements = (Element<C>[]) new Element<?>[unit(at++)];
        for (int i = 0; i < elements.length; i++) {
            elements[i] = element(reference(at));
            at += REFERENCE_SIZE;
        }
        Constraint<C>[] constraints = (Constraint<C>[]) new Constraint<?>[unit(at++)];
        int count = 0;
        long traits = 0;
        for (int i = 0; i < constraints.length; i++) {
            Object rule = rule(reference(at + i * REFERENCE_SIZE));
            if (rule instanceof Long trait) {
                traits |= trait;
            } else {
                constraints[count++] = (Constraint<C>) rule;
            }
        }
        at += constraints.length * REFERENCE_SIZE;
        Constraint<C>[] rules = count == constraints.length ? constraints : Arrays.copyOf(constraints, count);
        return new Form<>(head, elements, rules, traits, unit(at) == 0 ? List.of() : steps(at));
    }

    private List<List<Form<C>>> steps(int start) {
        List<List<Form<C>>> steps = new ArrayList<>();
        int at = start + 1;
        while (steps.size() < unit(start)) {
            List<Form<C>> choices = new ArrayList<>();
            for (int left = unit(at++); left > 0; left--) {
                choices.add(form(reference(at)));
                at += REFERENCE_SIZE;
            }
            steps.add(choices);
        }
        return steps;
    }

    @SuppressWarnings("unchecked")
    private Element<C> element(int start) {
        Element<C> element = (Element<C>) parts[unit(start)];
        if (element == null) {
            int at = start + 4;
            String text = string(at);
            String label = string(at + REFERENCE_SIZE);
            OperandKind<C> kind = label.isEmpty() ? vocabulary.literal(text) : vocabulary.kind(text);
            Field field = field(start + ELEMENT_FIELD);
            int tiedTo = unit(start + 2) - 1;
            int source = unit(start + 3) - 1;
            element = new Element<>(
                    kind,
                    text.charAt(0),
                    label,
                    unit(start + 1),
                    tiedTo,
                    field,
                    field.width(),
                    source,
                    string(at + 2 * REFERENCE_SIZE));
            parts[unit(start)] = element;
        }
        return element;
    }

    /** A constraint, or the bit of a trait. */
    private Object rule(int start) {
        Object rule = parts[unit(start)];
        if (rule == null) {
            String name = string(start + 2);
            Field[] arguments = new Field[unit(start + 1)];
            for (int i = 0; i < arguments.length; i++) {
                arguments[i] = field(start + 2 + (i + 1) * REFERENCE_SIZE);
            }
            long trait = vocabulary.trait(name);
            rule = trait != 0 ? Long.valueOf(trait) : new Constraint<>(vocabulary.rule(name), arguments);
            parts[unit(start)] = rule;
        }
        return rule;
    }

    private Field field(int referenceAt) {
        int start = reference(referenceAt);
        Field field = (Field) parts[unit(start)];
        if (field == null) {
            int[] runs = new int[unit(start + 1) * Field.RUN_PARTS];
            for (int i = 0; i < runs.length; i++) {
                runs[i] = unit(start + 2 + i);
            }
            field = new Field(runs);
            parts[unit(start)] = field;
        }
        return field;
    }

    private String string(int referenceAt) {
        int start = reference(referenceAt);
        String string = (String) parts[unit(start + 1)];
        if (string == null) {
            char[] chars = new char[unit(start)];
            for (int i = 0; i < chars.length; i++) {
                chars[i] = (char) unit(start + 2 + i);
            }
            string = new String(chars);
            parts[unit(start + 1)] = string;
        }
        return string;
    }

    private int compare(int start, String other) {
        int length = unit(start);
        for (int i = 0; i < Math.min(length, other.length()); i++) {
            if (unit(start + 2 + i) != other.charAt(i)) {
                return unit(start + 2 + i) - other.charAt(i);
            }
        }
        return length - other.length();
    }

    private int reference(int at) {
        return (unit(at) << UNIT_BITS) | unit(at + 1);
    }

    private int unit(int at) {
        return strings[at >> STRING_BITS].charAt(at & ((1 << STRING_BITS) - 1)) - FIRST_CHARACTER;
    }
}
