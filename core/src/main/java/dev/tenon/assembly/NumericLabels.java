package dev.tenon.assembly;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Labels that are numbers and may be defined again and again: {@code 1:} with {@code 1b} and {@code 1f}. */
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
    private final Map<Long, Series> series = new HashMap<>();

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
            labels.next = symbols.get(".L" + number + FORWARD_MARK + (labels.defined + 1));
            labels.next.set(Symbol.TEMPORARY);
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

    static boolean isNumeric(String name) {
        return name.indexOf(FORWARD_MARK) > 0;
    }

    private Series seriesOf(long number) {
        return series.computeIfAbsent(number, unused -> new Series());
    }
}
