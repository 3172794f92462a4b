package dev.tenon.machine.d30v;

import dev.tenon.machine.common.PairingDecoder;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.text.Text;
import java.util.List;

/** How the two instructions of a D30V's word lie in it. */
final class D30vDecoder extends PairingDecoder {
    private static final long CONTAINER = 0x7FFFFFFF;
    private static final String LONG_MULTIPLICATIONS = "mul mulx mulxs mac0 mac1 macs0 macs1 msub0 msub1 msubs0 msubs1";

    D30vDecoder(TableOptions options) {
        super(options, D30vArchitecture.WORD);
    }

    @Override
    protected int orderOf(long word) {
        return (int) (((word >>> 62) & 2) | ((word >>> 31) & 1));
    }

    @Override
    protected long leftOf(long word) {
        return rightOf(word >> Integer.SIZE);
    }

    @Override
    protected long rightOf(long word) {
        return word & CONTAINER;
    }

    @Override
    public Reading preferred(byte[] code, int at, long address, int state) {
        return super.read(code, at, address, state).get(0);
    }

    /** Source has a multiplication of 32 bits as a number, or the assembler might add nops some words later. */
    @Override
    public List<Reading> read(byte[] code, int at, long address, int state) {
        List<Reading> readings = super.read(code, at, address, state);
        for (String word : Text.words(readings.get(0).text().replace('/', ' '))) {
            if (Text.hasWord(LONG_MULTIPLICATIONS, word)) {
                return List.of(readings.get(readings.size() - 1));
            }
        }
        return readings;
    }
}
