package dev.tenon.assembly.symbol;

import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Labels that are numbers and may be defined again and again: {@code 1:} with {@code 1b} and {@code 1f}, and
 * {@code 1$}, which lasts until the next ordinary label.
 */
public final class NumericLabels {
    static final char DOLLAR_MARK = '\u0001';
    static final char FORWARD_MARK = '\u0002';

    private static final class Series {
        int defined;

        @Nullable
        Symbol last;

        @Nullable
        Symbol next;
    }

    private final SymbolTable symbols;
    private final @Nullable Series[] smallSeries = new Series[10];
    private final Map<Long, Series> series = new HashMap<>();
    private final Map<Long, Integer> dollarCounts = new HashMap<>();
    private Set<Long> dollarsInScope = new HashSet<>();

    public NumericLabels(SymbolTable symbols) {
        this.symbols = symbols;
    }

    /** The most recent definition, or null if there has been none. */
    public @Nullable Symbol backward(long number) {
        return seriesOf(number).last;
    }

    public Symbol forward(long number) {
        Series labels = seriesOf(number);
        if (labels.next == null) {
            labels.next = symbols.numbered(number, FORWARD_MARK, labels.defined + 1);
        }
        return labels.next;
    }

    /** The symbol for a definition that is about to be made. */
    public Symbol advance(long number) {
        Symbol label = forward(number);
        Series labels = seriesOf(number);
        labels.defined++;
        labels.last = label;
        labels.next = null;
        return label;
    }

    /** The dollar label of that number that is in scope, or else the next to be defined. */
    public Symbol dollar(long number) {
        int instance = dollarCounts.getOrDefault(number, 0) + (dollarsInScope.contains(number) ? 0 : 1);
        return symbols.numbered(number, DOLLAR_MARK, instance);
    }

    /** The symbol for a dollar label that is about to be defined. */
    public Symbol advanceDollar(long number) {
        if (!dollarsInScope.add(number)) {
            throw new SourceError(
                    Problem.REDEFINED_SYMBOL,
                    "the label " + number + "$ is already defined since the last ordinary label");
        }
        dollarCounts.put(number, dollarCounts.getOrDefault(number, 0) + 1);
        return dollar(number);
    }

    public void labelDefined(Symbol label) {
        if (!dollarsInScope.isEmpty() && !symbols.startsWithDotL(label)) {
            dollarsInScope = new HashSet<>();
        }
    }

    public static boolean isNumeric(String name) {
        return name.indexOf(FORWARD_MARK) > 0 || name.indexOf(DOLLAR_MARK) > 0;
    }

    private Series seriesOf(long number) {
        if (number < 0 || number >= smallSeries.length) {
            return series.computeIfAbsent(number, unused -> new Series());
        }
        Series labels = smallSeries[(int) number];
        if (labels == null) {
            labels = new Series();
            smallSeries[(int) number] = labels;
        }
        return labels;
    }
}
