package dev.tenon.samples;

import dev.tenon.isa.match.TableKind;
import dev.tenon.isa.table.Element;
import dev.tenon.isa.table.Form;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Draws operands for a form whose operands are fields of its encoding, and has their kinds print them. */
final class FieldOperands {
    private static final int DRAWS = 400;

    /** For this many attempts, fields are kept apart. After them anything goes, since a rule may want them alike. */
    private static final int CAREFUL_ATTEMPTS = 60;

    /** For the kinds that cannot print themselves. */
    private static final List<String> LABELS =
            List.of(".+44", ".+24", ".-52", ".+6", ".+0x1a4", ".-0x1a4", ".+0x1238", ".-0x1238");

    private static final List<String> VALUES = List.of(
            "0x12345678",
            "0x5a",
            "0x1234",
            "0x2d00",
            "0xffffff5a",
            "0x123456789abcdef0",
            "0x3fa00000",
            "0x5a5a5a5a",
            "0xff00ff0000ffff00",
            "0x3ff4000000000000",
            "-0x2d01",
            "1.25",
            "8",
            "3",
            "6",
            "-0.5",
            "-3.0",
            "",
            "elsewhere",
            "elsewhere+8",
            ".+46");

    private FieldOperands() {}

    static String draw(Form<?> form, int attempt, Random random) {
        StringBuilder out = new StringBuilder();
        Set<Long> taken = new HashSet<>();
        long bits = 0;
        long settled = 0;
        for (Element<?> element : form.elements()) {
            if (element.isSign()) {
                append(out, String.valueOf(element.sign()));
                continue;
            }
            int width = element.field().width();
            long place = element.field().place(-1);
            boolean isRepeated = place != 0 && (place & ~settled) == 0;
            String text = null;
            for (int draw = 0; draw < DRAWS && text == null; draw++) {
                long drawn = width == 0 ? 0 : random.nextLong() >>> (Long.SIZE - width);
                // Some kinds take only a few small values.
                drawn >>>= draw % 4 == 3 || attempt >= CAREFUL_ATTEMPTS ? random.nextInt(width + 1) : 0;
                long value = isRepeated ? element.field().extract(bits) : drawn;
                boolean careful = !isRepeated && attempt < CAREFUL_ATTEMPTS && draw < DRAWS / 2;
                if (careful && !tellsApart(value, width, attempt, taken)) {
                    continue;
                }
                text = element.kind().print(value, width);
                if (text != null) {
                    bits |= element.field().place(value);
                    settled |= place;
                    taken.add(value & 15);
                }
            }
            if (text == null && element.kind() instanceof TableKind table) {
                // Every row adds units, so no value says all of one.
                text = draw(Drafter.any(table.rows(), random), attempt, random);
            } else if (text == null && out.toString().endsWith(":") && attempt < CAREFUL_ATTEMPTS) {
                // A relocation operator wants a symbol.
                text = attempt < CAREFUL_ATTEMPTS / 3 ? "elsewhere+8" : "elsewhere";
            } else if (text == null) {
                boolean isLabel = element.kind().placeholder("Rd").equals("label") && attempt % 5 != 4;
                text = Drafter.any(isLabel ? LABELS : VALUES, random);
            }
            append(out, text);
        }
        return out.toString();
    }

    /** A value shows where its field lies if it is unlike the others, has both kinds of bit, and reads otherwise backwards. */
    private static boolean tellsApart(long value, int width, int attempt, Set<Long> taken) {
        if (width < 3) {
            return value != 0 || width == 0 || attempt >= CAREFUL_ATTEMPTS / 4;
        }
        return !taken.contains(value & 15) && value != Long.reverse(value) >>> (Long.SIZE - width);
    }

    private static void append(StringBuilder out, String text) {
        if (text.matches("\\.[a-z]") || (text.startsWith(Form.SUFFIX) && !out.isEmpty())) {
            out.append(text.replace(Form.SUFFIX, ""));
            return;
        }
        String joint = out.isEmpty() || text.isEmpty() ? "" : "" + out.charAt(out.length() - 1) + text.charAt(0);
        boolean isAtDot = (text.equals(".") && !joint.startsWith(",")) || joint.matches("\\.[a-z]");
        out.append(!isAtDot && joint.matches(",.|[\\w.][\\w.#%]") ? " " : "").append(text);
    }
}
