package dev.tenon.machine.score;

import dev.tenon.isa.decode.TableDecoder;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Form;
import dev.tenon.isa.table.Units;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.text.Text;
import java.util.Arrays;
import java.util.List;

/** Tells sizes by the highest bit of each half, and shows two short instructions that run together as a pair. */
final class ScoreDecoder extends TableDecoder {
    private final boolean isScore3;
    private final Units halves;

    ScoreDecoder(TableOptions options) {
        super(options.architecture(), options.conventions(), options.features());
        isScore3 = options.features().has(ScoreArchitecture.SCORE3);
        halves = new Units(Code.HALF, options.conventions().target().bigEndian());
    }

    @Override
    protected boolean hasRightImplicit(Form<Operands> form, long bits) {
        return form.size() != Code.WORD || ((bits & Code.MARK) == 0) == isScore3;
    }

    /** The two instructions of the pair at an address, or none. */
    private List<byte[]> pairAt(byte[] code, int at, long address) {
        if (isScore3 || address % Code.WORD != 0 || at + Code.WORD > code.length) {
            return List.of();
        }
        long first = halves.get(code, at, Code.HALF);
        long second = halves.get(code, at + Code.HALF, Code.HALF);
        return first < Code.MARK && second >= Code.MARK
                ? List.of(bytesOf(first, Code.HALF, 0), bytesOf(second - Code.MARK, Code.HALF, 0))
                : List.of();
    }

    @Override
    public int sizeAt(byte[] code, int at, long address, int state) {
        if (!pairAt(code, at, address).isEmpty()) {
            return Code.WORD;
        }
        int size = super.sizeAt(code, at, address, state);
        return isScore3 || address % Code.WORD == 0 ? size : Math.min(size, Code.HALF);
    }

    @Override
    public Reading preferred(byte[] code, int at, long address, int state) {
        return read(code, at, address, state).get(0);
    }

    @Override
    public List<Reading> read(byte[] code, int at, long address, int state) {
        List<byte[]> pair = pairAt(code, at, address);
        if (pair.isEmpty()) {
            int size = Math.max(sizeAt(code, at, address, state), Code.HALF);
            return super.read(Arrays.copyOfRange(code, at, at + size), 0, address, state);
        }
        Reading raw = new Reading(".2byte " + hexAt(code, at) + ", " + hexAt(code, at + Code.HALF), "", 0);
        String first = super.preferred(pair.get(0), 0, address, state).text();
        String second = super.preferred(pair.get(1), 0, address, state).text();
        // The distance in a second branch counts from its own half, which a dot cannot name.
        boolean isShown = !first.startsWith(".") && !second.startsWith(".") && !second.contains(" .");
        return isShown ? List.of(new Reading(first + " || " + second, "", 0), raw) : List.of(raw);
    }

    private String hexAt(byte[] code, int at) {
        return "0x" + Text.hexDigits(halves.get(code, at, Code.HALF), 2 * Code.HALF);
    }
}
