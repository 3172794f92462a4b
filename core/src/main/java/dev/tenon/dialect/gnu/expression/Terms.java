package dev.tenon.dialect.gnu.expression;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.OutsideNames;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.expression.Operator;
import dev.tenon.assembly.section.SectionFlags;
import dev.tenon.assembly.symbol.NumericLabels;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.assembly.symbol.SymbolTable;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads what operators work on: numbers, symbols, numeric labels and the location counter. */
final class Terms {
    private final Assembly assembly;
    private final Cursor cursor;
    private final SymbolTable symbols;
    private final Literals literals;
    private final NumericLabels numericLabels;
    private final LateBinding lateBinding;
    private final @Nullable OutsideNames outside;

    private final boolean dollarIsDot;
    private final boolean namedTerms;
    private final boolean radixSigns;
    private boolean late;
    private int symbolsRead;

    /** Null but in a trial, where it tells the names of registers. */
    private @Nullable Predicate<String> trial;

    Terms(Assembly assembly, Literals literals, NumericLabels numericLabels) {
        this.assembly = assembly;
        this.cursor = assembly.cursor();
        this.symbols = assembly.symbols();
        this.literals = literals;
        this.numericLabels = numericLabels;
        this.lateBinding = new LateBinding(assembly);
        this.outside = assembly.outsideNames();
        this.dollarIsDot = assembly.syntax().dollarIsDot();
        this.radixSigns = assembly.syntax().dollarHex() || assembly.syntax().percentBinary();
        this.namedTerms = assembly.syntax().namedTerms();
    }

    /** While set, symbols stand for whatever they will mean where the expression is used. */
    void setLateBinding(boolean on) {
        late = on;
    }

    void placeLateLocationCounter() {
        lateBinding.locationCounter();
    }

    boolean isLateBinding() {
        return late;
    }

    int symbolsRead() {
        return symbolsRead;
    }

    void setTrial(@Nullable Predicate<String> isRegister) {
        trial = isRegister;
    }

    void read(int first, Expression result) {
        if (namedTerms
                && (cursor.startsName(first) || isLocalLabelOfMmixal(first))
                && assembly.machine().readTerm(result)) {
            return;
        }
        if (radixSigns && literals.afterRadixSign(first, result)) {
            return;
        }
        if (trial != null && readOnTrial(trial, result)) {
            return;
        }
        if (Chars.isDigit(first)) {
            number(result);
        } else if (cursor.startsName(first)) {
            name(result);
        } else if (first == '"') {
            refer(symbols.get(quotedName()), result);
        } else if (first == ',' || first == Cursor.END) {
            result.set(Operator.ABSENT, null, null, 0);
        } else if (!assembly.machine().readTerm(result)) {
            throw cursor.expected("a number or a symbol");
        }
    }

    /** Where names hold colons, as in MMIXAL, 1B and 1F are names too. */
    private boolean isLocalLabelOfMmixal(int first) {
        return cursor.startsName(':') && Chars.isDigit(first) && (cursor.peek(1) == 'B' || cursor.peek(1) == 'F');
    }

    /** Reads a symbol without making or marking it; false if none starts here. A register's name is no term at all. */
    private boolean readOnTrial(Predicate<String> isRegister, Expression result) {
        int first = cursor.peek();
        int end = cursor.nameEnd();
        String name = cursor.slice(cursor.at(), end);
        boolean isNumericLabel = Chars.isDigit(first)
                && "fb$".indexOf(name.charAt(name.length() - 1)) >= 0
                && !Text.lower(name).startsWith("0x");
        if (first == '"' || isRegister.test(name)) {
            result.set(Operator.ABSENT, null, null, 0);
        } else if (isNumericLabel || Chars.startsName(first)) {
            cursor.moveTo(end);
            Symbol known = symbols.find(name);
            if (known != null && known.isAbsolute()) {
                result.setConstant(known.value());
            } else {
                result.set(Operator.SYMBOL, symbols.nameless(), null, 0);
            }
        } else {
            return false;
        }
        return true;
    }

    /** Reads a name in quotes, in which a backslash protects a quote or another backslash. */
    String quotedName() {
        int start = cursor.at();
        Bytes name = new Bytes();
        while (cursor.accept('"')) {
            for (int c = cursor.peek(); c != '"'; c = cursor.peek()) {
                if (cursor.at() == cursor.end()) {
                    throw cursor.errorFrom(Problem.SYNTAX, start, "the name has no closing quote");
                }
                boolean protects = c == '\\' && (cursor.peek(1) == '"' || cursor.peek(1) == '\\');
                cursor.skip(protects ? 2 : 1);
                name.add(cursor.text()[cursor.at() - 1]);
            }
            cursor.skip(1);
        }
        return name.toText();
    }

    private void number(Expression result) {
        int start = cursor.at();
        literals.integer(result);
        int suffix = cursor.peek();
        if (suffix == '$' && result.isConstant()) {
            cursor.skip(1);
            refer(numericLabels.dollar(result.addend()), result);
            return;
        }
        if ((suffix != 'f' && suffix != 'b') || !result.isConstant()) {
            return;
        }
        if (cursor.at() - start == 1
                && result.addend() == 0
                && (Chars.isDigit(cursor.peek(1)) || cursor.peek(1) == '.')) {
            throw new SourceError(
                    Problem.EXPRESSION, start, cursor.nameEnd(), "a floating-point number cannot be used here");
        }
        cursor.skip(1);
        Symbol label = suffix == 'f' ? numericLabels.forward(result.addend()) : numericLabels.backward(result.addend());
        if (label == null) {
            throw cursor.errorFrom(
                    Problem.UNDEFINED_SYMBOL,
                    start,
                    "no label " + result.addend() + ": comes before this; " + result.addend() + "f names the next one");
        }
        refer(label, result);
    }

    private void name(Expression result) {
        int start = cursor.at();
        int end = cursor.nameEnd();
        cursor.moveTo(end);
        if (cursor.text()[end - 1] != '.' && !(dollarIsDot && end - start == 1 && cursor.text()[start] == '$')) {
            refer(symbols.get(cursor.text(), start, end), result);
        } else if (end - start == 1) {
            refer(late ? lateBinding.locationCounter() : here(), result);
        } else {
            refer(symbols.get(sectionMeasure(cursor.slice(start, end))), result);
        }
    }

    private Symbol here() {
        Symbol place = assembly.emitter().locationCounter();
        // In a section whose entries are merged, a relocation names the place itself.
        if (place.isLabel() && place.section().has(SectionFlags.MERGE)) {
            symbols.list(place);
        }
        return place;
    }

    /** {@code .startof.(name)} and {@code .sizeof.(name)} are symbols that the linker defines. */
    private String sectionMeasure(String name) {
        String lower = Text.lower(name);
        if (!lower.equals(".startof.") && !lower.equals(".sizeof.")) {
            return name;
        }
        cursor.expect('(');
        String section = cursor.next() == '"' ? quotedName() : cursor.word();
        if (section.isEmpty()) {
            throw cursor.expected("a section's name");
        }
        cursor.expect(')');
        return lower + section;
    }

    void refer(Symbol named, Expression result) {
        symbolsRead++;

        named.set(Symbol.USED);
        if (!named.has(Symbol.WEAK_ALIAS)) {
            named.clear(Symbol.WEAK_TARGET);
        }
        Symbol symbol = !late && named.has(Symbol.LATE_BOUND) ? lateBinding.bindNow(named) : named;
        if (symbol.isAbsolute() && !late && !symbol.isValuedByLinker()) {
            result.setConstant(symbol.value());
        } else if (outside == null || !readAsNumber(outside, symbol, result)) {
            result.set(Operator.SYMBOL, symbol, null, 0);
        }
    }

    private boolean readAsNumber(OutsideNames names, Symbol symbol, Expression result) {
        Long number = names.numberFor(symbol, assembly);
        if (number != null) {
            result.setConstant(number);
        }
        return number != null;
    }
}
