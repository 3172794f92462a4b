package dev.tenon.machine.ia64;

import dev.tenon.isa.bundle.BundleDecoder;
import dev.tenon.isa.bundle.Slot;
import dev.tenon.isa.bundle.Template;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.target.Conventions;
import dev.tenon.target.Features;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a bundle in braces, with its template and its stops. */
final class Ia64Decoder extends BundleDecoder {
    private final long unpredicated;
    private final long isLong;

    Ia64Decoder(InstructionTable table, Conventions conventions, Features features) {
        super(table, conventions, features);
        unpredicated = table.trait("unpredicated");
        isLong = table.trait("x");
    }

    @Override
    protected boolean isMarked(Template template, byte[] code, int at) {
        return (code[at] & 0x1E) == template.bits();
    }

    @Override
    protected @Nullable Part decode(Slot slot, byte[] code, int at) {
        long bits = slot.get(code, at);
        long predicate = bits >>> Instruction.PREDICATE_SHIFT;
        bits -= predicate << Instruction.PREDICATE_SHIFT;
        if (slot.traits() == isLong) {
            return decodeLong(slot, bits, predicate, code, at);
        }
        Part part = decode(slot, bits);
        if (part != null && predicate != 0 && (part.form().traits() & unpredicated) != 0) {
            return decode(slot, slot.get(code, at));
        }
        return part == null ? null : new Part(slot, part.form(), bits, prefix(predicate) + part.text());
    }

    private @Nullable Part decodeLong(Slot slot, long bits, long predicate, byte[] code, int at) {
        LongValue layout = LongValue.ofOpcode(bits);
        Part part = decode(slot, bits & ~layout.inLastSlot(-1));
        if (part == null) {
            return null;
        }
        long value = layout.get(bits, code, at);
        String text = part.text().substring(0, part.text().length() - Kinds.Whole.PLACEHOLDER.length());
        String distance = (value < 0 ? "." : ".+") + value;
        text += layout == LongValue.FAR ? distance : "0x" + Long.toHexString(value);
        return new Part(slot, part.form(), bits, prefix(predicate) + text);
    }

    private static String prefix(long predicate) {
        return predicate == 0 ? "" : "(p" + predicate + ") ";
    }

    @Override
    protected List<String> spell(Template template, List<Part> parts, byte[] code, int at) {
        StringBuilder text = new StringBuilder("{ ." + template.name().replace("_", "") + "; ");
        int stop = template.name().indexOf('_') - 1;
        for (int i = 0; i < parts.size(); i++) {
            boolean isLast = i == parts.size() - 1;
            text.append(parts.get(i).text());
            if (i == stop || (isLast && (code[at] & 1) != 0)) {
                text.append(";;");
            } else if (!isLast) {
                text.append(';');
            }
            text.append(' ');
        }
        return List.of(text + "}");
    }

    @Override
    public List<String> preamble() {
        return List.of(".text", ".explicit");
    }
}
