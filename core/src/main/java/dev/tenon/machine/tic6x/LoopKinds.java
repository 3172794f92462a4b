package dev.tenon.machine.tic6x;

import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.isa.table.SimpleKind;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import java.util.ArrayList;
import java.util.List;

/** The operands of the instructions for loops in the loop buffer. */
final class LoopKinds {
    private LoopKinds() {}

    /** A stage, whose bits are reversed, and a cycle. The loop's interval parts the field, so only 0 can be printed. */
    static OperandKind<Operands> stage() {
        return new SimpleKind<Operands>(
                "stage, cycle",
                "a stage, and a cycle below the loop's interval",
                LoopKinds::readStage,
                (bits, width) -> bits == 0 ? "0, 0" : null);
    }

    private static long readStage(Operands operands, int width) {
        if (!operands.constant()) {
            return OperandKind.MISMATCH;
        }
        long stage = operands.value().addend();
        if (!operands.cursor().accept(',') || !operands.constant()) {
            return OperandKind.MISMATCH;
        }
        long cycle = operands.value().addend();
        int interval = Math.max(Tic6xOperands.of(operands).interval, 1);
        int cycleBits = Integer.SIZE - Integer.numberOfLeadingZeros(interval - 1);
        if (cycle < 0 || cycle >= interval || stage >>> (width - cycleBits) != 0) {
            return OperandKind.OUT_OF_RANGE;
        }
        return (Integer.reverse((int) stage) >>> (Integer.SIZE - width)) | cycle;
    }

    static OperandKind<Operands> units() {
        return new SimpleKind<Operands>(
                "units", "different units, such as L1, D2", LoopKinds::readUnits, LoopKinds::printUnits);
    }

    private static long readUnits(Operands operands, int width) {
        Cursor cursor = operands.cursor();
        long mask = 0;
        while (mask == 0 ? !cursor.atEnd() : cursor.accept(',')) {
            int unit = UnitKind.UNITS.indexOf(Text.upper(cursor.word()));
            if (unit < 0 || ((mask >> unit) & 1) != 0) {
                return OperandKind.MISMATCH;
            }
            mask |= 1L << unit;
        }
        return mask;
    }

    private static String printUnits(long mask, int width) {
        List<String> names = new ArrayList<>();
        for (int unit = 0; unit < width; unit++) {
            if (((mask >> unit) & 1) != 0) {
                names.add(UnitKind.UNITS.get(unit));
            }
        }
        return String.join(", ", names);
    }
}
