package dev.tenon.machine.metag;

import dev.tenon.source.text.Text;
import dev.tenon.target.Register;
import dev.tenon.target.RegisterFile;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Goes between a register's unit and number, as in {@code D0.5}, and its name. */
record RegisterNumbers(RegisterFile file) {
    private static int countOf(String unit) {
        return switch (unit) {
            case "ct", "d0", "d1" -> 32;
            case "a0", "a1", "fx" -> 16;
            case "tr" -> 8;
            case "tt" -> 5;
            case "ac0", "ac1" -> 4;
            default -> 0;
        };
    }

    Register resolve(Register written, String suffix) {
        if (!written.bank().equals("unit")) {
            return suffix.isEmpty() ? written : Register.NONE;
        }
        String unit = file.namesOf("unit").get(written.number());
        for (int number = 0; number < countOf(unit); number++) {
            if (suffix.equals(Integer.toString(number))) {
                return new Register(unit, number);
            }
        }
        return Register.NONE;
    }

    /** The units may be several with a plus sign between, which have no number in common. */
    @Nullable
    String nameOf(String units, long number) {
        for (String unit : Text.split(units, '+')) {
            List<String> names = file.hasBank(unit) ? file.namesOf(unit) : List.of();
            if (number < names.size() && !names.get((int) number).isEmpty()) {
                return Text.upper(names.get((int) number));
            }
            if (number < countOf(unit)) {
                return Text.upper(unit) + "." + number;
            }
        }
        return null;
    }
}
