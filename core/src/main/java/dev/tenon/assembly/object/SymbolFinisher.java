package dev.tenon.assembly.object;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Evaluator;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.section.SectionFlags;
import dev.tenon.assembly.symbol.NumericLabels;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.assembly.symbol.SymbolTable;
import dev.tenon.assembly.symbol.SymbolType;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Memory;
import dev.tenon.source.text.Positions;
import java.util.ArrayList;
import java.util.List;

/** Gives symbols their final values, and picks those that go into the object. */
public final class SymbolFinisher {
    private static final int LOOK_AHEAD = 8;
    private static final byte[] NO_NAME = {};

    private final Assembly assembly;
    private final SymbolTable symbols;

    public SymbolFinisher(Assembly assembly) {
        this.assembly = assembly;
        this.symbols = assembly.symbols();
    }

    /** Evaluating a named formula is what defines it. */
    public void resolveFormulas() {
        for (int i = 0; i < symbols.listedCount(); i++) {
            Symbol symbol = symbols.listed(i);
            if (symbol.isFormula() && !symbol.isNameless()) {
                assembly.evaluator().evaluate(symbol);
            }
        }
    }

    public List<ObjectSymbol> select() {
        List<ObjectSymbol> selected = new ArrayList<>(symbols.listedCount());
        for (int i = 0; i < symbols.listedCount(); i++) {
            Memory.prefetch(symbols.listed(Math.min(i + 2 * LOOK_AHEAD, symbols.listedCount() - 1)));
            Symbol near = symbols.listed(Math.min(i + LOOK_AHEAD, symbols.listedCount() - 1));
            Memory.prefetch(near.isLabel() ? near.fragment() : null);
            Symbol symbol = symbols.listed(i);
            if (isWanted(symbol)) {
                selected.add(finish(symbol));
            }
        }
        return selected;
    }

    private boolean isWanted(Symbol symbol) {
        if (symbol.isFormula()) {
            refuseGlobalAliasOfCommon(symbol);
            return false;
        }
        if (symbol.has(Symbol.USED_IN_RELOCATION)) {
            if (symbol.isUndefined()
                    && symbol.has(Symbol.TEMPORARY)
                    && NumericLabels.isNumeric(symbols.nameOf(symbol))) {
                assembly.diagnostics()
                        .errorAt(
                                Problem.UNDEFINED_SYMBOL,
                                Positions.NONE,
                                symbols.describe(symbol) + " is used with 'f', but no such label follows");
            }
            return true;
        }
        if (symbol.type() == SymbolType.SECTION) {
            return assembly.conventions().object().keepsUnusedSectionSymbols();
        }
        if (symbol.has(Symbol.REMOVED) || (symbol.has(Symbol.TEMPORARY) && !symbol.has(Symbol.GLOBAL | Symbol.WEAK))) {
            return false;
        }
        if (symbol.isUndefined()) {
            return symbol.has(Symbol.WEAK) ? symbol.has(Symbol.USED) : !symbol.has(Symbol.WEAK_TARGET);
        }
        boolean localNumber = symbol.isAbsolute() && !symbol.has(Symbol.GLOBAL) && symbol.type() != SymbolType.FILE;
        return !(localNumber && assembly.settings().stripLocalAbsolute());
    }

    private void refuseGlobalAliasOfCommon(Symbol alias) {
        Evaluator evaluator = assembly.evaluator();
        Symbol base = alias.has(Symbol.WEAK_ALIAS) || !evaluator.evaluate(alias) ? null : evaluator.base();
        if (base != null && base.isCommon() && !alias.isNameless() && !alias.has(Symbol.TEMPORARY)) {
            assembly.diagnostics()
                    .errorAt(
                            Problem.DIRECTIVE,
                            Positions.NONE,
                            symbols.describe(alias) + " cannot be made equal to the common symbol "
                                    + symbols.describe(base));
        }
    }

    private ObjectSymbol finish(Symbol symbol) {
        if (symbol.isUndefined() && symbol.has(Symbol.WEAK_TARGET) && !symbol.has(Symbol.GLOBAL)) {
            symbol.set(Symbol.WEAK);
        }
        if (symbol.isCommon() && symbol.has(Symbol.WEAK)) {
            assembly.diagnostics()
                    .errorAt(
                            Problem.DIRECTIVE,
                            Positions.NONE,
                            symbols.describe(symbol) + " cannot be both weak and common");
        }
        if (symbol.isLabel()
                && symbol.section().has(SectionFlags.THREAD_LOCAL)
                && symbol.type() != SymbolType.SECTION) {
            symbol.setType(SymbolType.THREAD_LOCAL);
        }
        long value = assembly.machine().finishSymbol(symbol);
        if (symbol.isCommon()) {
            return new ObjectSymbol(
                    symbol, symbols.nameBytesOf(symbol), symbol.details().commonAlignment(), symbol.value());
        }
        byte[] name = symbol.type() == SymbolType.SECTION ? NO_NAME : symbols.nameBytesOf(symbol);
        return new ObjectSymbol(symbol, name, value, assembly.machine().finishSize(symbol, sizeOf(symbol)));
    }

    private long sizeOf(Symbol symbol) {
        Symbol size = symbol.hasDetails() ? symbol.details().size() : null;
        if (size == null) {
            return 0;
        }
        Evaluator evaluator = assembly.evaluator();
        Expression expression = size.isFormula() ? size.expression().copy() : Expression.of(size, 0);
        evaluator.simplify(expression);
        if (expression.isConstant()) {
            return expression.addend();
        }
        String reason = "the .size of " + symbols.describe(symbol) + " does not work out to a number";
        if (assembly.settings().sizeCheckIsError()) {
            assembly.diagnostics().errorAt(Problem.EXPRESSION, Positions.NONE, reason);
        } else {
            assembly.diagnostics().warningAt(Problem.EXPRESSION, Positions.NONE, reason);
        }
        return 0;
    }
}
