package dev.tenon.samples;

import dev.tenon.isa.table.Form;
import java.util.HexFormat;

/** A form, with the key that its table files it under. */
record TableForm(String key, Form<?> form) {
    /** True for a row that gives a name its number, such as {@code register@tpidr_el0}. */
    boolean isName() {
        return key.contains("@");
    }

    /** What a word must start with in a line that has this form. */
    String word() {
        if (key.equals(Form.NO_MNEMONIC)) {
            return "";
        }
        if (form.mnemonic().contains("{c}")) {
            return form.mnemonic().substring(0, form.mnemonic().indexOf("{c}"));
        }
        return isOfDirective() ? "insn" : key.substring(key.indexOf('@') + 1).replaceAll("[-+/!].*", "");
    }

    /** True for a format of {@code .insn}. */
    boolean isOfDirective() {
        return form.mnemonic().startsWith(".insn_");
    }

    /** A quick guess at whether an instruction has the fixed bits, in one of the usual byte orders. */
    boolean resembles(String bytes) {
        if (form.isExpansion() || bytes.equals(Sample.REFUSED) || (bytes + " ").indexOf(' ') < 2 * form.size()) {
            return false;
        }
        long big = HexFormat.fromHexDigitsToLong(bytes, 0, 2 * form.size());
        long little = Long.reverseBytes(big) >>> (Long.SIZE - Byte.SIZE * form.size());
        long halfwords = Integer.toUnsignedLong(Integer.rotateLeft((int) little, Short.SIZE));
        long mask = form.fixedMask();
        return (big & mask) == form.fixedBits()
                || (little & mask) == form.fixedBits()
                || (halfwords & mask) == form.fixedBits();
    }

    /** It has the fixed bits, so that a change to a form with no sample is noticed too. */
    @Override
    public String toString() {
        String bits = HexFormat.of().toHexDigits(form.fixedBits(), 2 * form.size());
        return ((form.mnemonic() + " " + form.operandPattern()).strip() + " | " + bits + " | " + form.needs()).strip();
    }
}
