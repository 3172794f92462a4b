package dev.tenon.machine.m32r;

import dev.tenon.isa.decode.TableDecoder;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.isa.table.Units;
import dev.tenon.target.Conventions;
import dev.tenon.target.Features;
import java.util.List;

/** A word whose top bit is clear holds two short instructions, which are shown together. */
final class PairDecoder extends TableDecoder {
    private static final int WORD = 4;
    private static final int TOP_BIT = 0x8000;

    private final Units units;

    PairDecoder(InstructionTable table, Conventions conventions, Features features) {
        super(table, conventions, features);
        units = table.units(conventions.target());
    }

    private boolean isPair(byte[] code, int at) {
        return units.bigEndian() && at + WORD <= code.length && code[at] >= 0;
    }

    @Override
    public int sizeAt(byte[] code, int at, long address, int state) {
        if (!units.bigEndian() || address % WORD != 0 || at + WORD > code.length) {
            return super.sizeAt(code, at, address, state);
        }
        return WORD;
    }

    @Override
    protected int rawSizeAt(byte[] code, int at) {
        return units.bigEndian() && at + WORD <= code.length ? WORD : 2;
    }

    @Override
    public Reading preferred(byte[] code, int at, long address, int state) {
        return read(code, at, address, state).get(0);
    }

    @Override
    public List<Reading> read(byte[] code, int at, long address, int state) {
        List<Reading> readings = super.read(code, at, address, state);
        if (address % WORD != 0 || !isPair(code, at)) {
            return readings;
        }
        Reading raw = readings.get(readings.size() - 1);
        long second = units.get(code, at + 2, 2);
        String left = half(units.get(code, at, 2));
        String right = half(second & ~TOP_BIT);
        if (left.startsWith(".") || right.startsWith(".")) {
            return List.of(raw);
        }
        return List.of(new Reading(left + ((second & TOP_BIT) == 0 ? " -> " : " || ") + right, "", 0), raw);
    }

    private String half(long bits) {
        return super.preferred(bytesOf(bits, 2, 0), 0, 0, 0).text();
    }
}
