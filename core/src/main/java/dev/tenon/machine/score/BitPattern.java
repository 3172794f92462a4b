package dev.tenon.machine.score;

import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.source.text.Text;

/** A signed number, which in hexadecimal may also be written as the bits of its field. */
final class BitPattern extends NumberKind {
    BitPattern(NumberKind signed) {
        super(signed);
    }

    @Override
    public long parse(Operands operands, int width) {
        int start = operands.cursor().at();
        long bits = super.parse(operands, width);
        if (bits != OUT_OF_RANGE) {
            return bits;
        }
        long value = operands.value().addend();
        String text =
                Text.lower(operands.cursor().slice(start, operands.cursor().at()));
        return text.contains("0x") && value >>> width == 0 ? value : bits;
    }
}
