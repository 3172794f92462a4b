package dev.tenon.assembly.expression;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.symbol.Symbol;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * {@code (left operator right) + addend}. Anything deeper hangs below a nameless symbol. Instances are reused from
 * statement to statement, so whoever keeps one takes a {@link #copy}.
 */
public final class Expression {
    private Operator operator = Operator.ABSENT;
    private @Nullable Symbol left;
    private @Nullable Symbol right;
    private long addend;

    /** The sign of a constant, as a 65th bit: it tells -1 from 0xffffffffffffffff in wider data. */
    private boolean negative;

    private @Nullable BigInteger big;

    public static Expression constant(long value) {
        return new Expression().setConstant(value);
    }

    public static Expression of(Symbol symbol, long addend) {
        return new Expression().set(Operator.SYMBOL, symbol, null, addend);
    }

    public static Expression of(Operator operator, Symbol left, @Nullable Symbol right) {
        return new Expression().set(operator, left, right, 0);
    }

    /** Makes a constant what its low 32 bits are as a signed number. */
    public void extendSignOf32Bits() {
        setConstant(addend << Integer.SIZE >> Integer.SIZE);
    }

    public Expression setConstant(long value) {
        operator = Operator.CONSTANT;
        addend = value;
        negative = value < 0;
        return this;
    }

    public Expression set(Operator newOperator, @Nullable Symbol newLeft, @Nullable Symbol newRight, long newAddend) {
        operator = newOperator;
        left = newLeft;
        right = newRight;
        addend = newAddend;
        negative = false;
        return this;
    }

    public Expression set(Expression other) {
        operator = other.operator;
        addend = other.addend;
        negative = other.negative;
        if (operator != Operator.CONSTANT) {
            left = other.left;
            right = other.right;
            big = other.big;
        }
        return this;
    }

    public Expression copy() {
        return new Expression().set(this);
    }

    public boolean isConstant() {
        return operator == Operator.CONSTANT;
    }

    public boolean isAbsent() {
        return operator == Operator.ABSENT;
    }

    public boolean isBig() {
        return operator == Operator.BIG;
    }

    /** True for a symbol plus a constant. */
    public boolean isSymbol() {
        return operator == Operator.SYMBOL;
    }

    /** True if the value is made of symbols, and so may not be known yet. */
    public boolean isSymbolic() {
        return operator != Operator.CONSTANT && operator != Operator.BIG && operator != Operator.ABSENT;
    }

    public Symbol symbol() {
        return requireNonNull(left);
    }

    /** The symbol that a flat value adds: see {@link Assembly#flatten}. */
    public @Nullable Symbol added() {
        return isSymbolic() && operator != Operator.NEGATE ? left : null;
    }

    /** The symbol that a flat value subtracts. */
    public @Nullable Symbol subtracted() {
        return !isSymbolic() ? null : operator == Operator.NEGATE ? left : right;
    }

    /** The exact value of a constant, narrow or big. */
    public BigInteger exactValue() {
        if (isBig()) {
            return requireNonNull(big);
        }
        BigInteger value = BigInteger.valueOf(addend);
        if (negative == (addend < 0)) {
            return value;
        }
        BigInteger wrap = BigInteger.ONE.shiftLeft(Long.SIZE);
        return negative ? value.subtract(wrap) : value.add(wrap);
    }

    /** For a constant whose sign its 64 bits do not tell. */
    public void setConstant(long value, boolean isNegative) {
        setConstant(value);
        negative = isNegative;
    }

    /** A number of more than 64 bits. */
    public void setBig(BigInteger value) {
        operator = Operator.BIG;
        big = value;
    }

    public void clear() {
        operator = Operator.ABSENT;
    }

    public void add(long amount) {
        addend += amount;
    }

    public void setAddend(long addend) {
        this.addend = addend;
    }

    public long addend() {
        return addend;
    }

    public @Nullable Symbol left() {
        return left;
    }

    public boolean negative() {
        return negative;
    }

    public Operator operator() {
        return operator;
    }

    public @Nullable Symbol right() {
        return right;
    }
}
