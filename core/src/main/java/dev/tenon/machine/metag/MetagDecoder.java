package dev.tenon.machine.metag;

import dev.tenon.isa.decode.TableDecoder;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.target.Conventions;
import dev.tenon.target.Features;
import java.util.ArrayList;
import java.util.List;

/** Disassembles Meta: an ordinary instruction that names a register of the floating-point unit comes after an F. */
final class MetagDecoder extends TableDecoder {
    MetagDecoder(InstructionTable table, Conventions conventions, Features features) {
        super(table, conventions, features);
    }

    private static Reading marked(Reading reading) {
        String text = reading.text();
        return text.contains("FX.") && !text.startsWith("f") ? new Reading("f " + text, "", 0) : reading;
    }

    @Override
    public Reading preferred(byte[] code, int at, long address, int state) {
        return marked(super.preferred(code, at, address, state));
    }

    @Override
    public List<Reading> read(byte[] code, int at, long address, int state) {
        List<Reading> readings = new ArrayList<>(super.read(code, at, address, state));
        readings.replaceAll(MetagDecoder::marked);
        return readings;
    }
}
