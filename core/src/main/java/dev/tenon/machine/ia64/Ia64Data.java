package dev.tenon.machine.ia64;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Emitter;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.expression.FloatFormat;
import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.assembly.section.Section;
import dev.tenon.isa.match.Operands;
import dev.tenon.machine.common.DescribedData;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;

/** Data, which is usually aligned to its size, and whose byte order each section chooses. */
final class Ia64Data {
    private final Assembly assembly;
    private final Operands operands;
    private final Map<Section, Boolean> orders = new HashMap<>();
    private boolean aligns = true;
    private boolean isFirstOfList;

    Ia64Data(Assembly assembly, Operands operands) {
        this.assembly = assembly;
        this.operands = operands;
    }

    void chooseOrder(boolean bigEndian) {
        orders.put(assembly.currentSection(), bigEndian);
    }

    private boolean isBigEndian() {
        return orders.getOrDefault(assembly.currentSection(), assembly.target().bigEndian());
    }

    static boolean isDirective(String name) {
        String stem = name.endsWith(".ua") ? name.substring(0, name.length() - 3) : name;
        return Text.hasWord("data1 data2 data4 data8 data16 real4 real8 real10 real16 string stringz", stem);
    }

    /** Carries out such a directive. */
    void perform(String name) {
        String stem = Text.split(name, '.').get(0);
        if (stem.startsWith("string")) {
            operands.dialect().perform(stem.endsWith("z") ? "asciz" : "ascii");
            return;
        }
        int size = Integer.parseInt(stem.substring("data".length()));
        aligns = !name.endsWith(".ua");
        try {
            if (stem.startsWith("data")) {
                operands.dialect().integers(size);
            } else {
                reals(size);
            }
        } finally {
            aligns = true;
        }
    }

    private void align(int size) {
        if (aligns && size > 1 && Integer.bitCount(size) == 1) {
            assembly.emitter().align(Integer.numberOfTrailingZeros(size), null, 0);
        }
    }

    private void reals(int size) {
        assembly.machine().dataComing();
        align(size == 10 ? 16 : size);
        FloatFormat format = size == 4 ? FloatFormat.SINGLE : FloatFormat.DOUBLE;
        format = size > 8 ? FloatFormat.EXTENDED : format;
        do {
            BigInteger bits = operands.dialect().floatBits(format);
            assembly.emitter().refuseInEmptySection();
            assembly.emitter().bytes().add(bytesOf(bits, format.size()));
            assembly.emitter().bytes().addRepeated(0, size - format.size());
        } while (operands.cursor().accept(','));
    }

    byte[] bytesOf(BigInteger bits, int size) {
        byte[] bytes = new byte[size];
        for (int i = 0; i < size; i++) {
            bytes[isBigEndian() ? size - 1 - i : i] = bits.shiftRight(i * 8).byteValue();
        }
        return bytes;
    }

    void listComing() {
        isFirstOfList = true;
    }

    /** Reads one value of a list, and stores it; false if it is missing. */
    boolean storeValue(int size) {
        Cursor cursor = operands.cursor();
        int start = cursor.at();
        operands.startStatement();
        if (isFirstOfList) {
            align(size);
        }
        isFirstOfList = false;
        if (!operands.number(true)) {
            cursor.moveTo(start);
            return false;
        }
        if (!Ia64Operands.registerOf(operands.value()).bank().isEmpty()) {
            throw cursor.errorFrom(Problem.EXPRESSION, start, "expected a value");
        }
        store(operands.value(), size, operands.modifier());
        return true;
    }

    void store(Expression value, int size, String operator) {
        Emitter emitter = assembly.emitter();
        if (!operator.isEmpty() && operands.relocation("data-" + size, operator) == null) {
            throw new SourceError(Problem.RELOCATION, "no relocation puts this in data of " + size * 8 + " bits");
        } else if (!operator.isEmpty()) {
            emitter.relocated(fixup(size, operator), value, size);
        } else if (value.isSymbolic() || isBigEndian() == assembly.target().bigEndian()) {
            emitter.value(value, size);
        } else {
            emitter.bytes().add(bytesOf(value.exactValue(), size));
        }
    }

    FixupKind fixup(int size, String operator) {
        boolean bigEndian = isBigEndian();
        return new DescribedData(size, operator, operands) {
            @Override
            protected int relocationType(FixupSite site) {
                int type = super.relocationType(site);
                return bigEndian && type > 0 ? type - 1 : type;
            }

            @Override
            public void resolve(FixupSite site) {
                super.resolve(site);
                if (bigEndian != assembly.target().bigEndian() && size <= Long.BYTES) {
                    site.store(0, Long.reverseBytes(site.value()) >>> (Long.SIZE - 8 * size), size);
                }
            }
        };
    }
}
