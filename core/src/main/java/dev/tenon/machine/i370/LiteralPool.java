package dev.tenon.machine.i370;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Emitter;
import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.expression.FloatFormat;
import dev.tenon.assembly.expression.Operator;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Cursor;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Constants such as {@code F'1'}, and the literals that wait for .ltorg. */
final class LiteralPool {
    private record Constant(Expression value, int size) {
        Key key() {
            return new Key(size, value.operator(), value.left(), value.right(), value.addend());
        }
    }

    /** Literals that are alike in all this are stored once. */
    private record Key(
            int size,
            Operator operator,
            @Nullable Symbol left,
            @Nullable Symbol right,
            long addend) {}

    private record Literal(Constant constant, Symbol label, long position) {}

    private static final int HEXADECIMAL = 16;

    private final Assembly assembly;
    private final OperandReader dialect;
    private final Cursor cursor;
    private final Map<Key, Literal> literals = new LinkedHashMap<>();
    private final Set<Symbol> labels = new HashSet<>();

    LiteralPool(Assembly assembly, OperandReader dialect) {
        this.assembly = assembly;
        this.dialect = dialect;
        cursor = dialect.cursor();
    }

    /** Reads a literal, and returns the label that it will have. */
    Symbol add() {
        Constant constant = read();
        Literal literal = literals.computeIfAbsent(
                constant.key(),
                unused -> new Literal(constant, assembly.symbols().nameless(), assembly.position()));
        labels.add(literal.label);
        return literal.label;
    }

    boolean holds(Symbol label) {
        return labels.contains(label);
    }

    /** Reads a constant, and stores it here. */
    void define() {
        Constant constant = read();
        assembly.emitter().value(constant.value, constant.size);
    }

    /** The longest come first, so that each is aligned. */
    void store() {
        Emitter emitter = assembly.emitter();
        for (int size = Long.BYTES; size > 0; size /= 2) {
            for (Literal literal : literals.values()) {
                if (literal.constant.size == size) {
                    emitter.alignWithZeros(Integer.numberOfTrailingZeros(size));
                    emitter.place(literal.label);
                    emitter.value(literal.constant.value, size);
                }
            }
        }
        if (!literals.isEmpty()) {
            emitter.alignWithZeros(1);
        }
        literals.clear();
        labels.clear();
    }

    /** At the end of the source, each literal that is left is an error. */
    void refuseRest() {
        for (Literal literal : literals.values()) {
            assembly.diagnostics()
                    .errorAt(Problem.OPERANDS, literal.position, "no .ltorg follows to hold this literal");
        }
        store();
    }

    private Constant read() {
        int type = cursor.next();
        if ("AVFHEDX".indexOf(type) < 0) {
            throw cursor.expected("a constant of type A, V, F, H, E, D or X, such as F'1'");
        }
        cursor.skip(1);
        return switch (type) {
            case 'A', 'V' -> enclosed('(', ')', Integer.BYTES);
            case 'F' -> enclosed('\'', '\'', Integer.BYTES);
            case 'H' -> enclosed('\'', '\'', Short.BYTES);
            case 'E' -> real(FloatFormat.SINGLE);
            case 'D' -> real(FloatFormat.DOUBLE);
            default -> hexadecimal();
        };
    }

    private Constant enclosed(char open, char close, int size) {
        cursor.expect(open);
        Expression value = new Expression();
        dialect.expression(value);
        if (value.isAbsent()) {
            throw cursor.expected("a value");
        }
        cursor.expect(close);
        return new Constant(value, size);
    }

    private Constant real(FloatFormat format) {
        cursor.expect('\'');
        long bits = dialect.floatBits(format).longValue();
        cursor.expect('\'');
        return new Constant(Expression.constant(bits), format.size());
    }

    private Constant hexadecimal() {
        int start = cursor.at() - 1;
        int stated = cursor.accept('L') ? Character.digit((char) cursor.take(), 10) : 0;
        cursor.expect('\'');
        long value = 0;
        int digits = 0;
        while (Character.digit((char) cursor.peek(), HEXADECIMAL) >= 0) {
            value = value * HEXADECIMAL + Character.digit((char) cursor.take(), HEXADECIMAL);
            digits++;
        }
        cursor.expect('\'');
        int size = stated == 0 ? (digits + 1) / 2 : stated;
        if (Integer.bitCount(size) != 1 || size > Long.BYTES || digits > 2 * size) {
            throw cursor.errorFrom(Problem.OUT_OF_RANGE, start, "the digits must fit in 1, 2, 4 or 8 bytes");
        }
        return new Constant(Expression.constant(value), size);
    }
}
