package dev.tenon.isa.bundle;

import static java.util.Objects.requireNonNull;

import dev.tenon.isa.match.InstructionTable;
import dev.tenon.isa.table.Field;
import dev.tenon.source.text.Text;
import dev.tenon.target.Description;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the {@code slot}, {@code template} and {@code packing} lines of a description say. */
public final class BundleLayout {
    /** The slots that instructions take, in the order in which they are written. */
    public record Packing(Template template, List<Slot> order) {}

    private final int size;
    private final Map<String, Slot> slots = new HashMap<>();
    private final List<Template> templates = new ArrayList<>();
    private final List<Packing> packings = new ArrayList<>();

    public BundleLayout(InstructionTable table) {
        Description description = table.description();
        size = description.facts("instructions").number("alignment", Long.BYTES);
        for (Description.Entry slot : description.entries("slot", feature -> true)) {
            slots.put(slot.head(), slot(slot.head(), Text.words(slot.body()), table));
        }
        for (Description.Entry template : description.entries("template", feature -> true)) {
            templates.add(template(template.head(), Text.words(template.body())));
        }
        for (Description.Entry packing : description.entries("packing", feature -> true)) {
            for (String order : Text.words(packing.body())) {
                packings.add(new Packing(requireNonNull(template(packing.head())), slots(Text.split(order, ','))));
            }
        }
    }

    /** The words are traits, and ranges of bits from the lowest of the instruction on. */
    private Slot slot(String name, List<String> words, InstructionTable table) {
        long traits = 0;
        int offset = size - Long.BYTES;
        for (String word : words) {
            int dots = word.indexOf("..");
            offset = dots < 0 ? offset : Math.min(offset, Integer.parseInt(word.substring(0, dots)) / 8);
        }
        Field field = Field.lowest(0);
        for (String word : words) {
            int dots = word.indexOf("..");
            if (dots < 0) {
                traits |= table.trait(word);
                continue;
            }
            int low = Integer.parseInt(word.substring(0, dots));
            int high = Integer.parseInt(word.substring(dots + 2));
            field = field.extended(low - 8 * offset, high - low + 1);
        }
        return new Slot(name, traits, offset, field);
    }

    private Template template(String name, List<String> words) {
        List<Slot> own = slots(words.subList(1, words.size()));
        long mask = -1;
        for (Slot slot : own) {
            mask &= slot.offset() < Long.BYTES ? ~(slot.field().place(-1) << (8 * slot.offset())) : -1;
        }
        return new Template(name, new BigInteger(words.get(0).substring("0x".length()), 16).longValue(), mask, own);
    }

    private List<Slot> slots(List<String> names) {
        List<Slot> found = new ArrayList<>();
        names.forEach(name -> found.add(requireNonNull(slots.get(name))));
        return found;
    }

    /** Of a bundle, in bytes. */
    public int size() {
        return size;
    }

    public List<Template> templates() {
        return templates;
    }

    public @Nullable Template template(String name) {
        for (Template template : templates) {
            if (template.name().equals(name)) {
                return template;
            }
        }
        return null;
    }

    /** The first packing that has a slot for each instruction and no more, given the ways to encode each. */
    public @Nullable Packing packingOf(List<List<Operation>> instructions) {
        for (Packing packing : packings) {
            boolean fits = packing.order.size() == instructions.size();
            for (int i = 0; fits && i < instructions.size(); i++) {
                fits = Operation.forSlot(instructions.get(i), packing.order.get(i)) != null;
            }
            if (fits) {
                return packing;
            }
        }
        return null;
    }
}
