package dev.tenon.machine.common;

import dev.tenon.isa.decode.TableDecoder;
import dev.tenon.isa.table.Units;
import java.util.List;

/** Shows a word of two short instructions as a pair. See {@link PairingEncoder}. */
public abstract class PairingDecoder extends TableDecoder {
    private static final int LONG = 3;

    private final int wordSize;
    private final Units units;

    protected PairingDecoder(TableOptions options, int wordSize) {
        super(options.architecture(), options.conventions(), options.features());
        this.wordSize = wordSize;
        units = options.architecture().units(options.conventions().target());
    }

    /** The two bits that say how the halves of a word run. */
    protected abstract int orderOf(long word);

    protected abstract long leftOf(long word);

    protected abstract long rightOf(long word);

    @Override
    public int sizeAt(byte[] code, int at, long address, int state) {
        return at + wordSize <= code.length ? wordSize : super.sizeAt(code, at, address, state);
    }

    @Override
    protected int rawSizeAt(byte[] code, int at) {
        return at + wordSize <= code.length ? wordSize : super.rawSizeAt(code, at);
    }

    @Override
    public Reading preferred(byte[] code, int at, long address, int state) {
        return read(code, at, address, state).get(0);
    }

    @Override
    public List<Reading> read(byte[] code, int at, long address, int state) {
        List<Reading> readings = super.read(code, at, address, state);
        Reading raw = readings.get(readings.size() - 1);
        if (at + wordSize > code.length) {
            return List.of(raw);
        }
        long word = units.get(code, at, wordSize);
        if (orderOf(word) == LONG) {
            return readings;
        }
        Reading left = half(leftOf(word), address);
        Reading right = half(rightOf(word), address);
        if (left.text().startsWith(".") || right.text().startsWith(".")) {
            return List.of(raw);
        }
        String sign = List.of("||", "->", "<-").get(orderOf(word));
        return List.of(new Reading(left.text() + " " + sign + " " + right.text(), "", 0), raw);
    }

    private Reading half(long bits, long address) {
        return super.read(bytesOf(bits, wordSize / 2, 0), 0, address, 0).get(0);
    }

    @Override
    public String explain(byte[] code, int at, int state) {
        long word = at + wordSize <= code.length ? units.get(code, at, wordSize) : -1;
        if (orderOf(word) == LONG) {
            return super.explain(code, at, state);
        }
        return super.explain(bytesOf(leftOf(word), wordSize / 2, 0), 0, state)
                + super.explain(bytesOf(rightOf(word), wordSize / 2, 0), 0, state);
    }
}
