package dev.tenon.machine.pdp11;

import dev.tenon.assembly.expression.FloatFormat;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.machine.common.DescribedOptions;
import dev.tenon.machine.common.TableArchitecture;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import dev.tenon.target.Description;
import dev.tenon.target.Triple;
import org.jspecify.annotations.Nullable;

/** DEC's PDP-11. */
public final class Pdp11Architecture extends TableArchitecture {
    public Pdp11Architecture(Description description) {
        super(description);
    }

    @Override
    public DescribedOptions newOptions(Triple triple) {
        return new Pdp11Options(this, triple);
    }

    @Override
    public OperandKind<Operands> kind(String name) {
        return name.equals("real") ? new Real() : super.kind(name);
    }

    @Override
    public String howToAllow(String need) {
        return "\nit needs -m" + need;
    }

    /** A number such as 0f1.5, of which an immediate holds the highest word. */
    private static final class Real implements OperandKind<Operands> {
        @Override
        public long parse(Operands operands, int width) {
            Cursor cursor = operands.cursor();
            int letter = Chars.lower(cursor.peek(1));
            if (cursor.peek() != '0' || (letter != 'f' && letter != 'd')) {
                return MISMATCH;
            }
            cursor.skip(2);
            return operands.dialect().floatBits(FloatFormat.DEC_F).longValue() >>> Short.SIZE;
        }

        @Override
        public @Nullable String print(long bits, int width) {
            return null;
        }

        @Override
        public String describe(int width) {
            return "a floating-point number, such as 0f1.5";
        }
    }
}
