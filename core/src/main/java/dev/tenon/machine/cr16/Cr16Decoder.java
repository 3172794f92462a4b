package dev.tenon.machine.cr16;

import dev.tenon.isa.decode.TableDecoder;
import dev.tenon.machine.common.TableOptions;
import java.util.ArrayList;
import java.util.List;

/** In source that is to give the same bytes, a distance stays a number, since a label would be left to the linker. */
final class Cr16Decoder extends TableDecoder {
    Cr16Decoder(TableOptions options) {
        super(options.architecture(), options.conventions(), options.features());
    }

    @Override
    public List<Reading> read(byte[] code, int at, long address, int state) {
        List<Reading> readings = new ArrayList<>();
        for (Reading reading : super.read(code, at, address, state)) {
            readings.add(new Reading(reading.text().replace(" .+", " *+").replace(" .-", " *-"), "", 0));
        }
        return readings;
    }
}
