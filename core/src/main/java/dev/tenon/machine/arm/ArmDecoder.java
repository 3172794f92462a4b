package dev.tenon.machine.arm;

import dev.tenon.isa.Features;
import dev.tenon.isa.Form;
import dev.tenon.source.Cursor;
import dev.tenon.source.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns instructions back into unified syntax, by the same forms that assemble them. */
final class ArmDecoder {
    private final ArmContext context;
    private final List<Form<ArmContext>> forms = new ArrayList<>();

    ArmDecoder(ArmOptions options, boolean thumb) {
        Mode mode = new Mode(options);
        mode.thumb = thumb;
        mode.unified = true;
        context = new ArmContext(mode, new Cursor(), null);
        Features features = mode.features().with(thumb ? "thumb unified" : "arm unified");
        for (String mnemonic : options.table.mnemonics()) {
            for (Form<ArmContext> form : options.table.formsOf(mnemonic)) {
                if (features.satisfy(form.needs()) && !form.has(Trait.OPENS_IT | Trait.OPENS_VPT)) {
                    forms.add(form);
                }
            }
        }
        // Where forms overlap, the one that fixes the most bits says it best: pop rather than ldm.
        forms.sort(Comparator.comparingInt(form -> -Long.bitCount(form.fixedMask())));
    }

    /** The forms that this processor and instruction set have. */
    List<Form<ArmContext>> forms() {
        return forms;
    }

    /** The text of an instruction outside any IT block, or null if the bits are none. */
    @Nullable
    String decode(long bits, int size) {
        for (Form<ArmContext> form : forms) {
            String text = form.size() == size ? decode(form, bits) : null;
            if (text != null) {
                return text;
            }
        }
        return null;
    }

    @Nullable
    String decode(Form<ArmContext> form, long instruction) {
        Mode mode = context.mode;
        long bits = mode.thumb && form.has(Trait.SHARED) ? Encoded.asShared(instruction) : instruction;
        mode.condition = form.implicit().width() == 0
                ? Conditions.ALWAYS
                : (int) form.implicit().extract(bits);
        boolean conditional = mode.condition != Conditions.ALWAYS;
        if (mode.condition > Conditions.ALWAYS || (conditional && mode.thumb && !form.has(Trait.OWN_CONDITION))) {
            return null;
        }
        mode.wideOnly = mode.thumb && form.size() == Integer.BYTES && !form.has(Trait.SHARED);
        mode.narrowOnly = mode.thumb && form.size() == Short.BYTES;
        String operands = form.decode(context, bits);
        if (operands == null) {
            return null;
        }
        List<String> parts =
                Text.split(form.mnemonic().replace("{c}", "").replace(".*", "").replace(TypeSuffixes.EXACT, ""), '.');
        parts.set(0, parts.get(0) + (conditional ? Conditions.name(mode.condition) : ""));
        if (parts.size() == 1 && (mode.wideOnly || mode.narrowOnly)) {
            parts.add(mode.wideOnly ? "w" : "n");
        }
        return (String.join(".", parts) + " " + operands).trim();
    }
}
