package dev.tenon.dialect.gnu.directive;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.DirectiveGroup;
import dev.tenon.assembly.Emitter;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.expression.FloatFormat;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.dialect.gnu.expression.GnuOperands;
import dev.tenon.source.diagnostics.Diagnostics;
import dev.tenon.source.diagnostics.Limit;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import dev.tenon.target.Syntax;
import java.math.BigInteger;
import java.util.Arrays;

/** The directives that align, skip and fill. */
public final class PaddingDirectives implements DirectiveGroup {
    private static final int LARGEST_FILL_VALUE = 4;

    private final Assembly assembly;
    private final Emitter emitter;
    private final Cursor cursor;
    private final Diagnostics diagnostics;
    private final GnuOperands operands;

    public PaddingDirectives(Assembly assembly, GnuOperands operands) {
        this.assembly = assembly;
        this.emitter = assembly.emitter();
        this.cursor = assembly.cursor();
        this.diagnostics = assembly.diagnostics();
        this.operands = operands;
    }

    @Override
    public String names() {
        return "align p2align p2alignw p2alignl balign balignw balignl space skip zero fill org nop"
                + " ds ds.b ds.w ds.l ds.s ds.d ds.p ds.x dcb dcb.b dcb.w dcb.l dcb.s dcb.d dcb.x";
    }

    @Override
    public Directive directive(String name) {
        Syntax syntax = assembly.syntax();
        return switch (name) {
            case "align" -> () -> align(syntax.alignIsPower(), 1, syntax.alignDefault());
            case "p2align" -> () -> align(true, 1, 0);
            case "p2alignw" -> () -> align(true, 2, 0);
            case "p2alignl" -> () -> align(true, 4, 0);
            case "balign" -> () -> align(false, 1, 0);
            case "balignw" -> () -> align(false, 2, 0);
            case "balignl" -> () -> align(false, 4, 0);
            case "fill" -> this::fill;
            case "org" -> this::origin;
            case "nop" -> this::nop;
            case "ds", "ds.w", "dcb", "dcb.w" -> () -> space(2);
            case "ds.l", "ds.s", "dcb.l" -> () -> space(4);
            case "ds.d" -> () -> space(8);
            case "ds.p", "ds.x" -> () -> space(assembly.syntax().extendedSpace());
            case "dcb.s" -> () -> repeatFloat(FloatFormat.SINGLE);
            case "dcb.d" -> () -> repeatFloat(FloatFormat.DOUBLE);
            case "dcb.x" -> () -> repeatFloat(FloatFormat.EXTENDED);
            default -> () -> space(1);
        };
    }

    private void align(boolean isPower, int patternSize, int otherwise) {
        assembly.machine().finishInstructions();
        int start = cursor.at();
        long given = operands.constant();
        long amount = given == 0 ? otherwise : given;
        if (!isPower && Long.bitCount(amount) > 1) {
            throw cursor.errorFrom(Problem.ALIGNMENT, start, "the alignment must be a power of two");
        }
        long power = isPower || amount == 0 ? amount : Long.numberOfTrailingZeros(amount);
        int largest = assembly.pointerSize() * 8 - 1;
        if (power < 0 || power > largest) {
            diagnostics.warning(
                    Problem.ALIGNMENT, start, cursor.at(), "the alignment is too large; 2^" + largest + " is used");
            power = largest;
        }
        byte[] pattern = null;
        if (cursor.accept(',') && cursor.next() != ',') {
            pattern = pattern(operands.constant(), patternSize);
        } else if (patternSize > 1) {
            diagnostics.warning(Problem.ALIGNMENT, "this form of alignment expects a pattern to fill with");
        }
        if (pattern != null
                && patternSize == 1
                && assembly.currentSection().isCode()
                && Byte.toUnsignedInt(pattern[0]) == assembly.syntax().nopFill()) {
            pattern = null;
        }
        emitter.align((int) power, pattern, operands.optionalConstant(0));
    }

    private void space(int size) {
        assembly.machine().dataComing();
        Expression count = operands.simplified();
        Expression value = cursor.accept(',') ? operands.expression() : Expression.constant(0);
        if (count.isBig()) {
            throw new SourceError(Problem.OUT_OF_RANGE, "the amount of space does not fit in 64 bits");
        }
        if (count.isConstant() && count.addend() <= 0) {
            diagnostics.warning(Problem.OUT_OF_RANGE, "the amount of space is " + count.addend() + ", so none is made");
            return;
        }
        boolean isByte = value.isConstant() && value.addend() >= Byte.MIN_VALUE && value.addend() < 1 << 8;
        if ((isByte && (size == 1 || value.addend() == 0))
                || !assembly.currentSection().holdsBytes()) {
            announce(count);
            emitter.fill(count, pattern(value.addend(), size));
        } else if (!count.isConstant()) {
            throw new SourceError(Problem.EXPRESSION, "with this fill value, the amount of space must be known by now");
        } else if (value.isConstant()) {
            emitter.value(value, size);
            emitter.fill(count.addend() - 1, pattern(value.addend(), size));
        } else {
            assembly.limits().check(Limit.STATEMENTS, count.addend());
            for (long i = 0; i < count.addend(); i++) {
                emitter.value(value, size);
            }
        }
    }

    private void fill() {
        assembly.machine().dataComing();
        Expression count = assembly.sections().inAbsolute() ? operands.simplified() : operands.expression();
        long size = operands.optionalConstant(1);
        long value = operands.optionalConstant(0);
        if (size > 8) {
            diagnostics.warning(Problem.OUT_OF_RANGE, "the size of .fill is at most 8; 8 is used");
            size = 8;
        }
        if (size < 0 || (count.isConstant() && count.addend() < 0)) {
            diagnostics.warning(Problem.OUT_OF_RANGE, "the count or size of .fill is negative, so nothing is stored");
            return;
        }
        if (size == 0 || (count.isConstant() && count.addend() == 0)) {
            return;
        }
        if (value != 0) {
            emitter.refuseInEmptySection();
        }
        // Only four bytes of the value are stored, and they come first in either byte order.
        byte[] pattern = emitter.bytesOf(BigInteger.valueOf(value), (int) Math.min(size, LARGEST_FILL_VALUE));
        announce(count);
        emitter.fill(count, Arrays.copyOf(pattern, (int) size));
    }

    private void announce(Expression count) {
        if (count.isConstant()) {
            assembly.machine().fillComing();
        }
    }

    private void repeatFloat(FloatFormat format) {
        long count = operands.constant();
        cursor.expect(',');
        assembly.machine().dataComing();
        emitter.fill(count, operands.floatBytes(format));
    }

    private void origin() {
        assembly.machine().originComing();
        Expression address = operands.simplified();
        if (address.isSymbol()
                && address.symbol().isLabel()
                && !address.symbol().isLabelIn(assembly.currentSection())) {
            throw new SourceError(Problem.LAYOUT, ".org needs a number, or an address in this section");
        }
        operands.definitions().moveTo(address, pattern(operands.optionalConstant(0), 1)[0]);
    }

    /** Stores instructions that do nothing, until they take at least the given number of bytes. */
    private void nop() {
        long wanted = operands.constant();
        cursor.expectEnd();
        assembly.limits().check(Limit.STATEMENTS, Math.max(0, wanted));
        assembly.machine().dataComing();
        Subsection here = assembly.sections().current();
        long end = here.certainSize() + wanted;
        byte[] statement = cursor.text();
        int statementEnd = cursor.end();
        byte[] nop = Text.encode(assembly.syntax().nop() + "\n");
        do {
            cursor.load(nop, nop.length - 1);
            assembly.machine().instruction(cursor.nameEnd());
        } while (here.certainSize() < end);
        cursor.load(statement, statementEnd);
        cursor.moveTo(statementEnd);
    }

    private byte[] pattern(long value, int size) {
        if (value != 0 && !assembly.currentSection().holdsBytes()) {
            diagnostics.warning(
                    Problem.DIRECTIVE, "this section holds no bytes in the file, so the fill value is ignored");
            return new byte[size];
        }
        return value == 0 ? new byte[size] : emitter.bytesOf(BigInteger.valueOf(value), size);
    }
}
