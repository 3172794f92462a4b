package dev.tenon.machine.i860;

import dev.tenon.isa.decode.TableDecoder;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.target.Conventions;
import dev.tenon.target.Features;
import java.util.ArrayList;
import java.util.List;

/** Shows a word as a number if it has the bit of dual mode but is not at a multiple of 8, where no source can put it. */
final class I860Decoder extends TableDecoder {
    I860Decoder(InstructionTable table, Conventions conventions, Features features) {
        super(table, conventions, features);
    }

    @Override
    public Reading preferred(byte[] code, int at, long address, int state) {
        Reading reading = super.preferred(code, at, address, state);
        return isMisplaced(reading, address) ? read(code, at, address, state).get(0) : reading;
    }

    @Override
    public List<Reading> read(byte[] code, int at, long address, int state) {
        List<Reading> readings = new ArrayList<>(super.read(code, at, address, state));
        readings.removeIf(reading -> isMisplaced(reading, address));
        return readings;
    }

    private static boolean isMisplaced(Reading reading, long address) {
        return address % Long.BYTES != 0 && reading.text().startsWith("d.");
    }
}
