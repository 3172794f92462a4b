package dev.tenon.machine.common;

import dev.tenon.isa.encode.Encoded;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Element;
import java.util.Map;

/** An instruction that may share its word, with what it needs of the processor. See {@link PairingEncoder}. */
public record Subinstruction(Encoded encoded, Map<String, Long> traits) {
    public boolean has(String trait) {
        return (encoded.form().traits() & traits.getOrDefault(trait, 0L)) != 0;
    }

    public boolean mustBeLeft() {
        return has("memory-unit");
    }

    public boolean mustBeRight() {
        return has("integer-unit");
    }

    public boolean sharesUnitWith(Subinstruction other) {
        return (mustBeLeft() && other.mustBeLeft()) || (mustBeRight() && other.mustBeRight());
    }

    /** A bit for each register of a bank that an operand writes; or that one reads or writes. */
    public long registers(String bank, boolean onlyWritten) {
        long set = 0;
        for (Element<Operands> element : encoded.form().elements()) {
            if (element.operand() instanceof RegisterUse use
                    && use.bank().equals(bank)
                    && (use.isWritten() || !onlyWritten)) {
                set |= use.registers(element.field().extract(encoded.bits()));
            }
        }
        return set;
    }
}
