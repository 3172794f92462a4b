package dev.tenon.machine.mmix;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.expression.Operator;
import dev.tenon.assembly.symbol.NumericLabels;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.assembly.symbol.SymbolTable;
import dev.tenon.assembly.symbol.SymbolType;
import dev.tenon.isa.match.Operands;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import dev.tenon.target.Facts;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** MMIXAL's names: prefixes, local labels such as 1H, registers, and the symbols that need no definition. */
final class Names {
    private final Assembly assembly;
    private final Operands operands;
    private final Cursor cursor;
    private final NumericLabels locals;
    private final Map<String, Long> predefined = new HashMap<>();
    private final Map<String, Long> handlers = new HashMap<>();
    private String prefix = "";

    /** The digit of the local label in this statement, or -1. In the operands, B still means the one before. */
    private int localDigit = -1;

    private @Nullable Symbol previousLocal;

    Names(Assembly assembly, Operands operands, MmixArchitecture architecture) {
        this.assembly = assembly;
        this.operands = operands;
        cursor = assembly.cursor();
        locals = operands.dialect().numericLabels();
        assembly.symbols().qualifyWith(this::whole);
        if (!operands.features().has("-no-predefined-syms")) {
            addRegisters(architecture.namesIn("special"), Registers.SPECIAL);
            addRegisters(architecture.namesIn("rounding"), Registers.ROUNDING);
            addNumbers(architecture.predefined("numbers"), predefined);
            addNumbers(architecture.predefined("handlers"), handlers);
        }
    }

    private void addRegisters(List<String> names, int first) {
        for (int i = 0; i < names.size(); i++) {
            predefined.put(names.get(i), Registers.value(first + i));
        }
    }

    private static void addNumbers(List<String> words, Map<String, Long> numbers) {
        for (String word : words) {
            List<String> parts = Text.split(word, '=');
            numbers.put(parts.get(0), Facts.numberIn(parts.get(1)));
        }
    }

    String whole(String name) {
        if (name.startsWith(":")) {
            return name.substring(1);
        }
        return prefix.isEmpty() || NumericLabels.isNumeric(name) ? name : prefix + name;
    }

    void extendPrefix(String more) {
        prefix = whole(more);
    }

    void startStatement() {
        localDigit = -1;
    }

    /** The name under which the label of a statement is looked up. */
    String ofLabel(String written) {
        if (!Chars.isDigit(written.charAt(0))) {
            return written;
        }
        boolean isLocal = written.length() == 2 && written.charAt(1) == 'H';
        if (!isLocal && (written.length() > 9 || !written.chars().allMatch(Chars::isDigit))) {
            throw new SourceError(Problem.SYNTAX, "a local label is a digit and H, or a number and a colon");
        }
        int number = Integer.parseInt(isLocal ? written.substring(0, 1) : written);
        localDigit = isLocal ? number : -1;
        previousLocal = locals.backward(number);
        return assembly.symbols().nameOf(locals.advance(number));
    }

    /** GCC's labels, such as L:12 and LC:3, are left out of the object. */
    static boolean isTemporary(String name) {
        int colon = name.indexOf(':');
        return name.startsWith("L")
                && colon > 0
                && colon < name.length() - 1
                && name.substring(colon + 1).chars().allMatch(Chars::isDigit);
    }

    boolean readTerm(Expression result) {
        int first = cursor.peek();
        if (cursor.accept('@')) {
            result.set(Operator.SYMBOL, assembly.emitter().locationCounter(), null, 0);
            return true;
        }
        if (cursor.accept('#')) {
            readHexadecimal(result);
            return true;
        }
        String name = cursor.slice(cursor.at(), cursor.nameEnd());
        boolean isRead = Chars.isDigit(first)
                ? name.length() == 2 && local(first - '0', name.endsWith("F"), result)
                : known(name, result);
        if (isRead) {
            cursor.moveTo(cursor.nameEnd());
        }
        return isRead;
    }

    private void readHexadecimal(Expression result) {
        int start = cursor.at();
        while (Chars.digitValue(cursor.peek()) < 16) {
            cursor.skip(1);
        }
        if (cursor.at() == start) {
            throw cursor.expected("hexadecimal digits");
        }
        BigInteger value = new BigInteger(cursor.slice(start, cursor.at()), 16);
        if (value.bitLength() > Long.SIZE) {
            result.setBig(value);
        } else {
            result.setConstant(value.longValue());
        }
    }

    private boolean local(int digit, boolean isForward, Expression result) {
        Symbol before = digit == localDigit ? previousLocal : locals.backward(digit);
        Symbol label = isForward ? locals.forward(digit) : before;
        if (label == null) {
            throw new SourceError(
                    Problem.UNDEFINED_SYMBOL,
                    "no label " + digit + "H comes before this; " + digit + "F names the next one");
        }
        if (label.isAbsolute()) {
            result.setConstant(label.value());
        } else {
            result.set(Operator.SYMBOL, label, null, 0);
        }
        return true;
    }

    /** Reads a register. Any other predefined symbol is defined when it is first used, and is then read as usual. */
    private boolean known(String name, Expression result) {
        boolean isRegister = name.length() > 1
                && name.length() <= 4
                && name.charAt(0) == '$'
                && name.substring(1).chars().allMatch(Chars::isDigit);
        if (isRegister && Integer.parseInt(name.substring(1)) < Registers.COUNT) {
            result.setConstant(Registers.value(Integer.parseInt(name.substring(1))));
            return true;
        }
        Long value = predefined.get(whole(name));
        Long handler = handlers.get(whole(name));
        if ((value == null && handler == null) || assembly.symbols().find(name) != null) {
            return false;
        }
        if (value != null && Registers.isAny(value)) {
            result.setConstant(value);
            return true;
        }
        Symbol symbol = assembly.symbols().get(name);
        if (handler != null) {
            symbol.defineNear(assembly.sections().startOf(assembly.sections().text()), handler);
        } else {
            symbol.defineAbsolute(requireNonNull(value));
        }
        return false;
    }

    /** A symbol that has taken the name of a special register or of a mode of rounding comes before all others. */
    void listRedefinedFirst(List<String> reserved) {
        for (int i = reserved.size() - 1; i >= 0; i--) {
            Symbol symbol = assembly.symbols().find(":" + reserved.get(i));
            if (symbol != null && predefined.containsKey(reserved.get(i))) {
                assembly.symbols().moveToFront(symbol);
            }
        }
    }

    void makeGlobals() {
        SymbolTable symbols = assembly.symbols();
        for (int i = 0; i < symbols.listedCount(); i++) {
            Symbol symbol = symbols.listed(i);
            boolean isPlain =
                    !symbol.isTemporary() && symbol.type() != SymbolType.SECTION && symbol.type() != SymbolType.FILE;
            if (isPlain
                    && (operands.features().has("-globalize-symbols")
                            || symbols.nameOf(symbol).equals("Main"))) {
                symbol.bind(Symbol.GLOBAL);
            }
            if (isPlain && symbols.nameOf(symbol).equals("Main")) {
                symbol.setType(SymbolType.FUNCTION);
            }
        }
    }
}
