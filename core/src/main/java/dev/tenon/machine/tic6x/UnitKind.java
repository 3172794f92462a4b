package dev.tenon.machine.tic6x;

import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.source.text.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The unit after a mnemonic, such as {@code .L1X} or {@code .D1T2}.
 *
 * @param spellings by their bits, without the dot; a dash for bits that mean nothing
 */
record UnitKind(List<String> spellings) implements OperandKind<Operands> {
    /** In the order of their bits in a mask. */
    static final List<String> UNITS = Text.words("L1 L2 S1 S2 D1 D2 M1 M2");

    static UnitKind named(List<String> parts) {
        String letter = parts.size() > 1 ? parts.get(1) : "";
        boolean isOnlySecond = parts.size() > 2;
        String first = isOnlySecond ? "-" : letter + "1";
        String firstCrossing = isOnlySecond ? "-" : first + "X";
        return new UnitKind(
                switch (parts.get(0)) {
                    case "unit" -> List.of(first, letter + "2");
                    case "crossing" -> List.of(first, letter + "2", firstCrossing, letter + "2X");
                    case "path" -> Text.words(letter.isEmpty() ? "D1T1 D1T2 D2T1 D2T2" : "D2T1 D2T2");
                    default -> List.of("D1X", "D2");
                });
    }

    /** The unit's bit in a mask. */
    int maskOf(long bits) {
        return 1 << UNITS.indexOf(spellings.get((int) bits).substring(0, 2));
    }

    @Override
    public long parse(Operands operands, int width) {
        if (operands.cursor().next() != '.') {
            return MISMATCH;
        }
        String written = Text.upper(operands.cursor().word().substring(1));
        int bits = spellings.indexOf(written);
        if (bits >= 0 && operands instanceof Tic6xOperands own) {
            own.unitSide = written.charAt(1) - '1';
            own.dataSide = bits & 1;
            own.crossing = written.endsWith("X") ? 1 : 0;
        }
        return bits < 0 ? UNSUITABLE : bits;
    }

    @Override
    public @Nullable String print(long bits, int width) {
        String spelling = spellings.get((int) bits);
        return spelling.equals("-") ? null : "." + spelling + " ";
    }

    @Override
    public String describe(int width) {
        return "a unit such as " + placeholder("").trim();
    }

    @Override
    public String placeholder(String label) {
        return "." + spellings.get(spellings.get(0).equals("-") ? 1 : 0) + " ";
    }
}
