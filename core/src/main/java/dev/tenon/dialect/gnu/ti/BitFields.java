package dev.tenon.dialect.gnu.ti;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.DirectiveGroup;
import dev.tenon.assembly.Emitter;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.expression.Operator;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.dialect.gnu.expression.GnuOperands;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Bytes;
import java.util.HashMap;
import java.util.Map;

/** The directives that count bits, and share words. They fill a word from its highest bit. */
final class BitFields implements DirectiveGroup {
    static final int WORD_BITS = 16;

    /** A word that has room left: how many bytes its subsection had after it, and how many breaks. */
    private record Partial(int usedBits, int end, int breaks) {}

    private final Assembly assembly;
    private final Emitter emitter;
    private final GnuOperands operands;
    private final Label label;
    private final Map<Subsection, Partial> partials = new HashMap<>();

    BitFields(Assembly assembly, GnuOperands operands, Label label) {
        this.assembly = assembly;
        this.operands = operands;
        this.label = label;
        emitter = assembly.emitter();
    }

    @Override
    public String names() {
        return "field space bes";
    }

    @Override
    public Directive directive(String name) {
        return name.equals("field") ? this::field : () -> space(name.equals("bes"));
    }

    static int checkedWidth(long width) {
        if (width < 1 || width > 2 * WORD_BITS) {
            throw new SourceError(Problem.OUT_OF_RANGE, "a field has from 1 to 32 bits");
        }
        return (int) width;
    }

    private int spareBits() {
        Subsection here = assembly.sections().current();
        Partial partial = partials.get(here);
        return partial == null || partial.breaks != here.breakCount() ? 0 : WORD_BITS - partial.usedBits;
    }

    private void leave(int usedBits) {
        Subsection here = assembly.sections().current();
        if (usedBits % WORD_BITS == 0) {
            partials.remove(here);
        } else {
            partials.put(here, new Partial(usedBits, here.bytes().size(), here.breakCount()));
        }
    }

    /** GNU as keeps spare bits across other statements, and then takes them from whatever word came last. */
    private void warnIfTaken() {
        Partial partial = partials.get(assembly.sections().current());
        if (partial != null && partial.end != emitter.bytes().size()) {
            assembly.diagnostics()
                    .warning(
                            Problem.LAYOUT,
                            "as in GNU as, these bits share the word before them, which is no field"
                                    + "\nfill up the word of the last field, or put .even before this");
        }
    }

    private void field() {
        Expression value = operands.simplified();
        int width = checkedWidth(operands.optionalConstant(WORD_BITS));
        if (!value.isConstant()) {
            if (width != WORD_BITS) {
                throw new SourceError(Problem.RELOCATION, "a field whose value is not known by now must have 16 bits");
            }
            emitter.value(value, Constants.WORD);
            leave(0);
            return;
        }
        long bits = value.addend() & ((1L << width) - 1);
        if (bits != value.addend()) {
            assembly.diagnostics()
                    .warning(Problem.OUT_OF_RANGE, value.addend() + " is cut to the " + width + " bits of its field");
        }
        if (bits != 0) {
            emitter.refuseInEmptySection();
        }
        int spare = spareBits();
        if (width <= spare) {
            warnIfTaken();
            Bytes bytes = emitter.bytes();
            int at = bytes.size() - Constants.WORD;
            boolean bigEndian = assembly.target().bigEndian();
            long word = Bytes.get(bytes.array(), at, Constants.WORD, bigEndian) | bits << (spare - width);
            Bytes.put(bytes.array(), at, word, Constants.WORD, bigEndian);
            label.move(-1);
            leave(WORD_BITS - spare + width);
            return;
        }
        int words = width > WORD_BITS ? 2 : 1;
        emitter.integer(bits << (words * WORD_BITS - width), words * Constants.WORD);
        leave(width % WORD_BITS);
    }

    /** The label is at the first word that has some of the bits, or with {@code labelsLast} at the last. */
    private void space(boolean labelsLast) {
        Expression count = operands.simplified();
        if (!count.isConstant()) {
            operands.combine(count, Operator.ADD, Expression.constant(WORD_BITS - 1));
            operands.combine(count, Operator.DIVIDE, Expression.constant(WORD_BITS));
            emitter.fill(count, new byte[Constants.WORD]);
        } else if (count.addend() <= 0) {
            assembly.diagnostics()
                    .warning(Problem.OUT_OF_RANGE, "the amount of space is " + count.addend() + ", so none is made");
            return;
        } else {
            reserve(count.addend());
        }
        if (labelsLast) {
            label.move(-1);
        }
    }

    private void reserve(long bits) {
        int spare = spareBits();
        if (spare > 0) {
            warnIfTaken();
            label.move(-1);
        }
        long beyond = bits - spare;
        if (beyond <= 0) {
            leave(WORD_BITS + (int) beyond);
            return;
        }
        emitter.fill(beyond / WORD_BITS, new byte[Constants.WORD]);
        if (beyond % WORD_BITS != 0) {
            emitter.integer(0, Constants.WORD);
        }
        leave((int) (beyond % WORD_BITS));
    }
}
