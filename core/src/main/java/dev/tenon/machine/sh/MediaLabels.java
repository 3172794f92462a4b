package dev.tenon.machine.sh;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Evaluator;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.assembly.symbol.SymbolTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The labels of SHmedia code. A pointer to one is odd, unless it is taken with {@code datalabel}. So that directives and
 * layout see true addresses, the labels are one higher only while fixups are resolved.
 */
final class MediaLabels {
    /** The mark of such a label among a symbol's other bits, by which the linker adds the one. */
    private static final int MEDIA_BITS = 4;

    /** The type of a second symbol of the same name, to which the linker adds nothing. */
    private static final int DATA_LABEL = 13;

    /** The flag of a symbol that an expression has named without {@code datalabel}. */
    static final int NAMED_PLAINLY = Symbol.FIRST_MACHINE_FLAG;

    private final Assembly assembly;
    private final List<Symbol> labels = new ArrayList<>();
    private final List<Symbol> otherNames = new ArrayList<>();

    /** For each symbol that has come after {@code datalabel}, what stands for that until the source ends. */
    private final Map<Symbol, Symbol> dataLabels = new LinkedHashMap<>();

    private final Map<Symbol, Symbol> twins = new HashMap<>();

    /** The way back from a stand-in or a twin. */
    private final Map<Symbol, Symbol> originals = new HashMap<>();

    MediaLabels(Assembly assembly) {
        this.assembly = assembly;
    }

    static boolean isMedia(@Nullable Symbol symbol) {
        return symbol != null
                && symbol.isLabel()
                && symbol.hasDetails()
                && (symbol.details().machineBits() & MEDIA_BITS) != 0;
    }

    void mark(Symbol label) {
        label.details().addMachineBits(MEDIA_BITS);
        labels.add(label);
    }

    Symbol dataLabelOf(Symbol symbol) {
        Symbol standIn =
                dataLabels.computeIfAbsent(symbol, unused -> assembly.symbols().nameless());
        originals.put(standIn, symbol);
        return standIn;
    }

    /** True for a label, with or without {@code datalabel}, whose distance from the current address is known. */
    boolean isAtHand(@Nullable Symbol symbol) {
        Symbol label = originals.getOrDefault(symbol, symbol);
        return label != null
                && label.isLabel()
                && label.fragment() == assembly.sections().current().lastFragment();
    }

    /** A twin is undefined, but shows the address of its label. */
    long valueOf(Symbol symbol) {
        return symbol.type() == DATA_LABEL
                ? originals.getOrDefault(symbol, symbol).value()
                : symbol.value();
    }

    /** Only now is it known which symbols the linker will look up. */
    void defineDataLabels() {
        Evaluator evaluator = assembly.evaluator();
        dataLabels.forEach((symbol, standIn) -> {
            Symbol base = evaluator.evaluate(symbol) ? evaluator.base() : null;
            long offset = evaluator.offset();
            if (base != null && isLookedUp(base)) {
                standIn.defineFormula(Expression.of(twinOf(base), offset), assembly.position());
            } else if (base != null && isMedia(base)) {
                standIn.defineNear(base, offset);
            } else {
                standIn.defineFormula(Expression.of(symbol, 0), assembly.position());
            }
        });
    }

    /** As in GNU as, an undefined symbol that the source has declared gets no twin. */
    private boolean isLookedUp(Symbol symbol) {
        boolean isDeclared = symbol.has(Symbol.GLOBAL | Symbol.WEAK);
        return !assembly.settings().links() && (isDeclared ? isMedia(symbol) : symbol.isUndefined());
    }

    private Symbol twinOf(Symbol symbol) {
        if (symbol.isUndefined() && !symbol.has(NAMED_PLAINLY)) {
            symbol.setType(DATA_LABEL);
            return symbol;
        }
        return twins.computeIfAbsent(symbol, unused -> {
            Symbol twin = assembly.symbols().unreachable(assembly.symbols().nameOf(symbol));
            twin.bind(symbol.has(Symbol.WEAK) ? Symbol.WEAK : Symbol.GLOBAL);
            twin.setType(DATA_LABEL);
            assembly.symbols().list(twin);
            originals.put(twin, symbol);
            return twin;
        });
    }

    /** Makes the labels odd until the fixups are resolved. */
    void raise() {
        for (Symbol name : otherNames) {
            if (assembly.evaluator().evaluate(name) && name.isLabel()) {
                mark(name);
            }
        }
        Set<Symbol> raised = new HashSet<>(labels);
        raised.removeIf(label -> !label.isLabel());
        raised.forEach(label -> label.defineNear(label, 1));
        // Where Tenon links, other files take a global label's value as it stands.
        boolean links = assembly.settings().links();
        assembly.addSymbolAdjustment(() -> raised.stream()
                .filter(label -> !(links && label.has(Symbol.GLOBAL | Symbol.WEAK)))
                .forEach(label -> label.defineNear(label, -1)));
    }

    /** Finds the names that were made equal to a label before that was defined. Layout will turn them into labels. */
    void findOtherNames() {
        SymbolTable symbols = assembly.symbols();
        Evaluator evaluator = assembly.evaluator();
        for (int i = 0; i < symbols.listedCount(); i++) {
            Symbol symbol = symbols.listed(i);
            if (symbol.isFormula() && evaluator.evaluate(symbol) && isMedia(evaluator.base())) {
                otherNames.add(symbol);
            }
        }
    }
}
