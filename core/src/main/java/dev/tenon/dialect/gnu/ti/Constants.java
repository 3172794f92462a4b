package dev.tenon.dialect.gnu.ti;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.DirectiveGroup;
import dev.tenon.assembly.Emitter;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.expression.FloatFormat;
import dev.tenon.assembly.expression.Operator;
import dev.tenon.dialect.gnu.expression.GnuOperands;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import java.util.Arrays;

/** The directives that store whole words. Even a byte or a character takes one. */
final class Constants implements DirectiveGroup {
    /** In bytes. */
    static final int WORD = 2;

    static final String BYTES = "byte ubyte char uchar";
    static final String WORDS = "half uhalf short ushort int uint word uword";
    static final String LONGS = "long ulong xlong";
    static final String FLOATS = "float double ldouble xfloat";

    /** The power of two that the bytes of a long word are aligned to. */
    static final int LONG_POWER = 2;

    private final Assembly assembly;
    private final Emitter emitter;
    private final Cursor cursor;
    private final GnuOperands operands;
    private final Label label;

    Constants(Assembly assembly, GnuOperands operands, Label label) {
        this.assembly = assembly;
        this.operands = operands;
        this.label = label;
        emitter = assembly.emitter();
        cursor = assembly.cursor();
    }

    @Override
    public String names() {
        return BYTES + " " + WORDS + " " + LONGS + " " + FLOATS + " string pstring ascii asciz";
    }

    @Override
    public Directive directive(String name) {
        if (Text.hasWord(FLOATS, name)) {
            return () -> {
                alignUnless(name.equals("xfloat"));
                operands.floats(FloatFormat.SINGLE);
            };
        }
        if (Text.hasWord(LONGS, name)) {
            return () -> {
                alignUnless(name.equals("xlong"));
                list(() -> emitter.value(operands.storedValue(), 2 * WORD));
            };
        }
        return switch (name) {
            case "string" -> () -> list(() -> word(operands.requiredConstant()));
            case "pstring", "ascii", "asciz" -> () -> packed(name.equals("asciz"));
            default -> () -> list(Text.hasWord(BYTES, name) ? this::oneByte : this::oneWord);
        };
    }

    private void alignUnless(boolean isPacked) {
        if (!isPacked) {
            emitter.pad(LONG_POWER);
            label.move(0);
        }
    }

    /** A string has a word for each character. */
    private void list(Runnable value) {
        do {
            if (cursor.next() != '"') {
                value.run();
                continue;
            }
            for (byte character : operands.string()) {
                word(Byte.toUnsignedInt(character));
            }
        } while (cursor.accept(','));
    }

    private void word(long value) {
        emitter.value(Expression.constant(value & 0xFFFF), WORD);
    }

    private void oneWord() {
        emitter.value(operands.storedValue(), WORD);
    }

    private void oneByte() {
        Expression value = operands.storedValue();
        boolean isDifference = value.operator() == Operator.SUBTRACT;
        if (value.isSymbolic() && !isDifference) {
            throw new SourceError(Problem.RELOCATION, "a byte must be a number that is known by now; use .word");
        }
        if (value.isConstant() && (value.addend() > 0xFF || value.addend() < -0x100)) {
            assembly.diagnostics()
                    .warning(Problem.OUT_OF_RANGE, value.addend() + " does not fit in a byte, and fills its word");
        }
        emitter.value(value, WORD);
    }

    /** Two characters to a word, the first in the upper half. A number has a word of its own, at once. */
    private void packed(boolean endsInZero) {
        int waiting = -1;
        do {
            if (cursor.next() != '"') {
                word(operands.requiredConstant());
                continue;
            }
            byte[] string = operands.string();
            for (byte character : Arrays.copyOf(string, string.length + (endsInZero ? 1 : 0))) {
                if (waiting >= 0) {
                    word(waiting << Byte.SIZE | Byte.toUnsignedInt(character));
                }
                waiting = waiting >= 0 ? -1 : Byte.toUnsignedInt(character);
            }
        } while (cursor.accept(','));
        if (waiting >= 0) {
            word(waiting << Byte.SIZE);
        }
    }
}
