package dev.tenon.machine.score;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Text;
import dev.tenon.target.Register;
import java.util.function.BooleanSupplier;

/** The expansions that put a number or an address in a register, or reach the data there. */
final class Macros {
    static final int USUAL_SMALL_SIZE = 8;
    static final Register GLOBAL_POINTER = new Register("r", 28);

    private static final Register TEMPORARY = ScoreArchitecture.TEMPORARY;

    /** Position-independent code calls a function through this. */
    private static final Register CALLED = new Register("r", 29);

    private static final long LARGEST = 0xFFFFFFFFL;
    private static final int OFFSET_REACH = 1 << 14;

    /** The largest common symbol that is reached from the global pointer. */
    final int smallSize;

    private final Instructions instructions;
    private final Assembly assembly;

    Macros(Instructions instructions, Assembly assembly, int smallSize) {
        this.instructions = instructions;
        this.assembly = assembly;
        this.smallSize = smallSize;
    }

    void expand(String mnemonic, Register register, Expression value) {
        if (!value.isConstant() && !value.isSymbol()) {
            throw new SourceError(Problem.OPERANDS, "expected a number, or a symbol and perhaps a number to add");
        }
        switch (mnemonic) {
            case "li" -> number(register, within(value, Integer.MIN_VALUE, LARGEST));
            case "la" -> address(register, value);
            default -> access(mnemonic, register, value);
        }
    }

    private static long within(Expression value, long lowest, long highest) {
        if (value.addend() < lowest || value.addend() > highest) {
            throw new SourceError(
                    Problem.OUT_OF_RANGE, "expected a number from " + lowest + " to " + Text.address(highest));
        }
        return value.addend();
    }

    private void number(Register register, long value) {
        if (value == (short) value) {
            fixed("ldi", register, value);
            return;
        }
        fixed("ldis", register, highOf(value));
        if (lowOf(value) != 0) {
            fixed("ori", register, lowOf(value));
        }
    }

    private static long highOf(long value) {
        return lowOf(value >> Short.SIZE);
    }

    private static long lowOf(long value) {
        return value & 0xFFFF;
    }

    private void fixed(String mnemonic, Object... given) {
        instructions.coming(mnemonic);
        instructions.add(instructions.code(mnemonic, given));
    }

    private void address(Register register, Expression value) {
        if (value.isConstant()) {
            number(register, within(value, 0, LARGEST));
        } else if (instructions.has("pic")) {
            addressFromTable(register, value);
        } else {
            absoluteAddress(register, value);
        }
    }

    void absoluteAddress(Register register, Expression value) {
        instructions.coming("ldis");
        instructions.add(instructions.waiting("ldis", "high", value, register, 0));
        instructions.coming("ori");
        instructions.add(instructions.waiting("ori", "low", value, register, 0));
    }

    /** The global offset table has an entry for a global symbol, and one for the page of a local one. */
    private void addressFromTable(Register register, Expression value) {
        Symbol symbol = value.symbol();
        long addend = value.addend();
        Expression plain = Expression.of(symbol, 0);
        String use = register.equals(CALLED) && addend == 0 ? "call" : "got";
        Code global = instructions.waiting("lw", use, plain, register, GLOBAL_POINTER, 0);
        Code local = instructions.waiting("lw", "got", plain, register, GLOBAL_POINTER, 0);
        if (addend == (short) addend) {
            local.add(instructions.waiting("addi", "got-low", value, register, 0));
            if (addend != 0) {
                global.add(instructions.code("addi", register, addend));
            }
        } else {
            Code sum = instructions.code("add", register, register, TEMPORARY);
            global.add(instructions.code("ldis", TEMPORARY, highOf(addend)))
                    .add(instructions.code("ori", TEMPORARY, lowOf(addend)))
                    .add(sum);
            local.add(instructions.pageOfAddend(addend))
                    .add(instructions.waiting("addi", "got-low", value, TEMPORARY, 0))
                    .add(sum);
        }
        instructions.coming("lw");
        either(global, local, () -> symbol.isLabel() && !symbol.has(Symbol.GLOBAL | Symbol.WEAK));
    }

    private void either(Code usual, Code special, BooleanSupplier isSpecial) {
        instructions.add(new Either(usual, special, isSpecial, !instructions.isScore3, assembly.position()));
    }

    private void access(String mnemonic, Register register, Expression value) {
        if (value.isConstant()) {
            number(TEMPORARY, within(value, 0, Integer.MAX_VALUE));
            instructions.storePlain(mnemonic, register, TEMPORARY, 0);
        } else if (instructions.has("pic")) {
            long offset = within(value, -OFFSET_REACH, OFFSET_REACH - 1);
            addressFromTable(TEMPORARY, Expression.of(value.symbol(), 0));
            instructions.storePlain(mnemonic, register, TEMPORARY, offset);
        } else if (!value.symbol().isUndefined() && !isSmall(value.symbol())) {
            absoluteAddress(TEMPORARY, value);
            instructions.storePlain(mnemonic, register, TEMPORARY, 0);
        } else {
            instructions.coming(mnemonic);
            Code far = instructions
                    .waiting("ldis", "high", value, TEMPORARY, 0)
                    .add(instructions.waiting("ori", "low", value, TEMPORARY, 0))
                    .add(instructions.shortest(mnemonic, register, TEMPORARY, 0));
            Code near = instructions.waiting(mnemonic, "small", value, register, GLOBAL_POINTER, 0);
            either(far, near, () -> isSmall(value.symbol()));
        }
    }

    /** Only a real linker gives the global pointer a value. */
    private boolean isSmall(Symbol symbol) {
        if (smallSize == 0 || assembly.settings().links()) {
            return false;
        }
        if (symbol.isCommon()) {
            return symbol.value() <= smallSize;
        }
        String section = symbol.isLabel() ? symbol.section().name() + "." : "";
        return section.startsWith(".sdata.") || section.startsWith(".sbss.");
    }

    void saveGlobalPointer(Register base, long offset) {
        if (offset >= -OFFSET_REACH && offset < OFFSET_REACH) {
            instructions.storePlain("sw", GLOBAL_POINTER, base, offset);
        } else {
            number(TEMPORARY, offset);
            instructions.storePlain("add", TEMPORARY, TEMPORARY, base);
            instructions.storePlain("sw", GLOBAL_POINTER, TEMPORARY, 0);
        }
    }
}
