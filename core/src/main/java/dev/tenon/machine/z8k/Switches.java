package dev.tenon.machine.z8k;

import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.isa.table.SimpleKind;
import dev.tenon.source.text.Text;
import java.util.ArrayList;
import java.util.List;

/** The operands that list flags or interrupts. Either list may be empty. */
final class Switches {
    /** From the lowest bit. */
    private static final String FLAGS = "pszc";

    /** By the bits of the field, where 0 picks an interrupt. */
    private static final List<String> INTERRUPTS = List.of("vi, nvi", "vi", "nvi", "");

    private static final int NO_INTERRUPT = 3;

    private Switches() {}

    static OperandKind<Operands> flags() {
        return new SimpleKind<>("flags", "some of the flags c, z, s, p and v", Switches::readFlags, (bits, width) -> {
            List<String> names = new ArrayList<>();
            for (int bit = width - 1; bit >= 0; bit--) {
                if ((bits >> bit & 1) != 0) {
                    names.add(FLAGS.substring(bit, bit + 1));
                }
            }
            return String.join(", ", names);
        });
    }

    private static long readFlags(Operands operands, int width) {
        long bits = 0;
        do {
            // Parity and overflow are one flag.
            String letters = Text.lower(operands.cursor().word()).replace('v', 'p');
            for (int i = 0; i < letters.length(); i++) {
                int bit = FLAGS.indexOf(letters.charAt(i));
                if (bit < 0) {
                    return OperandKind.UNSUITABLE;
                }
                bits |= 1L << bit;
            }
        } while (operands.cursor().accept(','));
        return bits;
    }

    static OperandKind<Operands> interrupts() {
        return new SimpleKind<>(
                "interrupts", "vi, nvi or both", Switches::readInterrupts, (bits, width) -> INTERRUPTS.get((int) bits));
    }

    private static long readInterrupts(Operands operands, int width) {
        if (operands.cursor().atEnd()) {
            operands.warnIfMatched("no interrupt is named, so this does nothing");
            return NO_INTERRUPT;
        }
        long bits = NO_INTERRUPT;
        do {
            String name = Text.lower(operands.cursor().word());
            int mask = name.equals("both") || name.equals("all") ? 0 : INTERRUPTS.indexOf(name);
            if (mask < 0 || mask == NO_INTERRUPT) {
                return OperandKind.UNSUITABLE;
            }
            bits &= mask;
        } while (operands.cursor().accept(','));
        return bits;
    }
}
