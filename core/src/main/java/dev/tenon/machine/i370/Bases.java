package dev.tenon.machine.i370;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.expression.Operator;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import org.jspecify.annotations.Nullable;

/** The base registers that .using has named: one for code, and perhaps one for the section that holds the literals. */
final class Bases {
    private record Base(int register, Symbol address, Section section) {}

    private final Assembly assembly;
    private final LiteralPool pool;
    private @Nullable Base code;
    private @Nullable Base other;

    Bases(Assembly assembly, LiteralPool pool) {
        this.assembly = assembly;
        this.pool = pool;
    }

    private boolean isInCode() {
        return assembly.currentSection().isCode();
    }

    void use(int register, Expression address) {
        set(new Base(register, assembly.symbolFor(address), assembly.currentSection()));
    }

    void drop(int register) {
        Base base = isInCode() ? code : other;
        if (base == null || base.register != register) {
            throw new SourceError(Problem.DIRECTIVE, "no .using in this section has named r" + register);
        }
        set(null);
    }

    private void set(@Nullable Base base) {
        if (isInCode()) {
            code = base;
        } else {
            other = base;
        }
    }

    /** Without a base, 0; {@link #offsetOf} then says what is wrong. */
    int registerFor(Expression address) {
        Base base = baseFor(address);
        return base == null ? 0 : base.register;
    }

    /** A difference of labels is an offset already. */
    Expression offsetOf(Expression address) {
        if (!address.isSymbol()) {
            return address;
        }
        Base base = baseFor(address);
        if (base == null) {
            throw new SourceError(
                    Problem.OPERANDS, "a label needs a base register\nname one before this, as in .using *, r12");
        }
        return new Expression().set(Operator.SUBTRACT, address.symbol(), base.address, address.addend());
    }

    private @Nullable Base baseFor(Expression address) {
        Base data = other;
        if (data == null || !address.isSymbol()) {
            return code;
        }
        return pool.holds(address.symbol()) || address.symbol().isLabelIn(data.section) ? data : code;
    }
}
