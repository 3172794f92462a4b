package dev.tenon.machine.rx;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.expression.FloatFormat;
import dev.tenon.assembly.expression.Operator;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.assembly.symbol.SymbolTable;
import dev.tenon.isa.match.Operands;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;

/** Reads what only RX has in operands: real numbers, offsets in small data, and the registers that options reserve. */
final class RxOperands extends Operands {
    private static final int HIGHEST_RESERVED = 13;

    private final Assembly assembly;
    private final int smallData;
    private final int independentData;

    RxOperands(Assembly assembly, OperandReader dialect, TableOptions options) {
        super(dialect, options.architecture(), options.features());
        this.assembly = assembly;
        int free = HIGHEST_RESERVED - options.numberOf("-mint-register=", 0);
        independentData = options.has("-mpid") ? reserve("__pid_base", "__rx_pidreg_defined", free--) : 0;
        smallData = options.has("-msmall-data-limit") ? reserve("__gp", "__rx_gpreg_defined", free) : 0;
    }

    /** The object refers to the base, and has a symbol for the number of its register. */
    private int reserve(String base, String name, int register) {
        SymbolTable symbols = assembly.symbols();
        symbols.get(base).set(Symbol.GLOBAL);
        symbols.list(symbols.get(base));
        symbols.get(name).defineAbsolute(register);
        symbols.list(symbols.get(name));
        return register;
    }

    /** Reads %gpreg or %pidreg; negative if neither comes next. */
    int reservedRegister() {
        int start = cursor().at();
        String name = cursor().accept('%') ? Text.lower(cursor().word()) : "";
        if (name.equals("gpreg") || name.equals("pidreg")) {
            return name.equals("gpreg") ? smallData : independentData;
        }
        cursor().moveTo(start);
        return -1;
    }

    @Override
    protected boolean isRegister() {
        return reservedRegister() >= 0 || super.isRegister();
    }

    @Override
    protected String readModified(Expression value) {
        Cursor cursor = cursor();
        int start = cursor.at();
        if (isReal()) {
            value.setConstant(dialect().floatBits(FloatFormat.SINGLE).longValue());
        } else if (cursor.accept('%') && cursor.acceptWord("gp")) {
            if (smallData == 0) {
                throw cursor.errorFrom(Problem.RELOCATION, start, "%gp needs -msmall-data-limit");
            }
            dialect().expression(value);
            dialect()
                    .combine(
                            value,
                            Operator.SUBTRACT,
                            Expression.of(assembly.symbols().get("__gp"), 0));
        } else {
            cursor.moveTo(start);
            dialect().expression(value);
        }
        if (value.isConstant()) {
            if (value.addend() != (int) value.addend() && value.addend() >>> Integer.SIZE != 0) {
                warnIfMatched("only the lowest 32 bits of the number count");
            }
            value.extendSignOf32Bits();
        }
        return "";
    }

    private boolean isReal() {
        int first = cursor().peek() == '-' ? 1 : 0;
        int end = first;
        while (Chars.isDigit(cursor().peek(end))) {
            end++;
        }
        return end > first && cursor().peek(end) == '.' && Chars.isDigit(cursor().peek(end + 1));
    }
}
