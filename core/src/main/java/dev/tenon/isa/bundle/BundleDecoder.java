package dev.tenon.isa.bundle;

import dev.tenon.isa.decode.DecodingTree;
import dev.tenon.isa.decode.FieldDiagram;
import dev.tenon.isa.decode.TableDecoder;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Form;
import dev.tenon.isa.table.Heading;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Text;
import dev.tenon.target.Conventions;
import dev.tenon.target.Features;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a bundle back slot by slot. The machine says how the instructions of a bundle are written together. */
public abstract class BundleDecoder extends TableDecoder {
    /** The instruction in one slot. */
    public record Part(Slot slot, Form<Operands> form, long bits, String text) {}

    private final InstructionTable table;
    private final BundleLayout layout;
    private final Map<String, DecodingTree<Form<Operands>>> trees = new HashMap<>();

    protected BundleDecoder(InstructionTable table, Conventions conventions, Features features) {
        super(table, conventions, features);
        this.table = table;
        layout = new BundleLayout(table);
    }

    /** The ways to write a bundle, best first. */
    protected abstract List<String> spell(Template template, List<Part> parts, byte[] code, int at);

    /** Of the forms that fit, the one with the most fixed bits is shown. */
    private DecodingTree<Form<Operands>> treeOf(Slot slot) {
        List<DecodingTree.Entry<Form<Operands>>> entries = new ArrayList<>();
        for (Heading<Operands> heading : table.headings()) {
            Form<Operands> form = heading.form();
            if (slot.takes(form) && isListed(form)) {
                entries.add(new DecodingTree.Entry<>(form.fixedMask(), form.fixedBits(), form));
            }
        }
        entries.sort(Comparator.comparing(entry -> ((long) Long.bitCount(~entry.mask()) << Integer.SIZE)
                + entry.value().place()));
        return new DecodingTree<>(entries);
    }

    /** Null if the bits are no instruction. */
    protected @Nullable Part decode(Slot slot, byte[] code, int at) {
        return decode(slot, slot.get(code, at));
    }

    protected final @Nullable Part decode(Slot slot, long bits) {
        for (Form<Operands> form :
                trees.computeIfAbsent(slot.name(), name -> treeOf(slot)).find(bits)) {
            String operands = form.print(bits);
            if (operands != null) {
                return new Part(slot, form, bits, joined(form.mnemonic(), operands));
            }
        }
        return null;
    }

    protected boolean isMarked(Template template, byte[] code, int at) {
        return template.marks(code, at);
    }

    private @Nullable Template templateAt(byte[] code, int at) {
        for (Template template : layout.templates()) {
            if (at + layout.size() <= code.length && isMarked(template, code, at)) {
                return template;
            }
        }
        return null;
    }

    /** None, unless every slot holds an instruction. */
    private List<Part> partsOf(Template template, byte[] code, int at) {
        List<Part> parts = new ArrayList<>();
        for (Slot slot : template.slots()) {
            Part part = decode(slot, code, at);
            if (part == null) {
                return List.of();
            }
            parts.add(part);
        }
        return parts;
    }

    @Override
    public final int sizeAt(byte[] code, int at, long address, int state) {
        return address % layout.size() == 0 && at + layout.size() <= code.length ? layout.size() : 0;
    }

    @Override
    public final Reading preferred(byte[] code, int at, long address, int state) {
        return read(code, at, address, state).get(0);
    }

    @Override
    public final List<Reading> read(byte[] code, int at, long address, int state) {
        List<Reading> readings = new ArrayList<>();
        Template template = templateAt(code, at);
        List<Part> parts = template == null ? List.of() : partsOf(template, code, at);
        if (template != null && !parts.isEmpty()) {
            spell(template, parts, code, at).forEach(text -> readings.add(new Reading(text, "", 0)));
        }
        List<String> bytes = new ArrayList<>();
        for (int i = at; i < Math.min(at + layout.size(), code.length); i++) {
            bytes.add("0x" + Text.hexDigits(Bytes.get(code, i, 1, false), 2));
        }
        readings.add(new Reading(".byte " + String.join(", ", bytes), "", 0));
        return readings;
    }

    @Override
    public final String explain(byte[] code, int at, int state) {
        Template template = templateAt(code, at);
        List<Part> parts = template == null ? List.of() : partsOf(template, code, at);
        if (template == null || parts.isEmpty()) {
            return "bytes that are no instruction\n";
        }
        StringBuilder out = new StringBuilder("a bundle of " + layout.size() * 8 + " bits: " + template.name() + "\n");
        for (Part part : parts) {
            out.append("\nslot " + part.slot.name() + ": " + part.text + "\n")
                    .append(FieldDiagram.drawBits(
                            part.bits, part.slot.field().width(), bit -> part.form.ownerOf(bit, part.bits, "")));
        }
        return out.toString();
    }
}
