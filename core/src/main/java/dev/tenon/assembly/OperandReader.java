package dev.tenon.assembly;

import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.expression.FloatFormat;
import dev.tenon.assembly.expression.Operator;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.symbol.NumericLabels;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.text.Cursor;
import java.math.BigInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a dialect lends to a machine, so that operands can hold the dialect's expressions, strings and names. */
public interface OperandReader {
    Cursor cursor();

    /** Reads an expression, which is absent if none starts here. */
    void expression(Expression result);

    /** The same, but with the operators of C: their order, their 1 for true, a shift that keeps the sign, and {@code ?:}. */
    void expressionAsInC(Expression result);

    /** Reads one number or symbol, for a machine that has expressions of its own. */
    void term(Expression result);

    /** Reads an operator that takes two operands, if one comes next. */
    @Nullable
    Operator operator();

    /** Leaves the result in {@code left}; {@code right} is null for an operator that takes one operand. */
    void combine(Expression left, Operator operator, @Nullable Expression right);

    /** Has all expressions read by the machine from now on, or with null, by the dialect again. */
    void replaceExpressions(@Nullable Consumer<Expression> reader);

    /** Reads an expression whose value must be known now. */
    long constant();

    /** A count that changes whenever an expression names a symbol. */
    int symbolsRead();

    /** Gives the expression's symbols their places in the symbol table, if they have none yet. */
    void enlist(Expression expression);

    /** Carries out the dialect's own directive of a name that the machine has taken over. */
    void perform(String directive);

    /** Goes on in another subsection, as a directive would, so that the source can come back to the previous one. */
    void switchTo(Subsection subsection);

    /** Reads a quoted string. */
    byte[] string();

    /** Reads a symbol's name. */
    String name();

    /** Makes the symbol of that name equal to the expression that comes next. */
    Symbol assign(String name);

    /** Defines a label here, for a machine that reads labels itself. */
    void label(Symbol symbol);

    NumericLabels numericLabels();

    /** Drops the statements that follow this one on its line. */
    void skipRestOfLine();

    /** Reads a list of values and stores each in that many bytes. */
    void integers(int size);

    /** Reads a list of numbers and stores each in a floating-point format. */
    void floats(FloatFormat format);

    /** Reads a decimal number and returns its bits in a floating-point format. */
    BigInteger floatBits(FloatFormat format);

    /**
     * Reads the operands of a common symbol of a kind that the machine has.
     *
     * @param sectionIndex what marks the kind in the object
     * @param home the place for a symbol that has been declared local
     */
    void common(int sectionIndex, Supplier<Subsection> home);
}
