package dev.tenon.machine.arm;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Fragment;
import dev.tenon.assembly.Section;
import dev.tenon.assembly.Subsection;
import dev.tenon.assembly.Symbol;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The symbols {@code $a}, {@code $t} and {@code $d}, which tell tools where ARM code, Thumb code and data begin. */
final class MappingSymbols {
    static final int UNKNOWN = 0;
    static final int DATA = 1;
    static final int ARM = 2;
    static final int THUMB = 3;

    private static final List<String> NAMES = List.of("", "$d", "$a", "$t");

    private final Assembly assembly;
    private final Map<Subsection, List<Symbol>> made = new HashMap<>();

    MappingSymbols(Assembly assembly) {
        this.assembly = assembly;
    }

    /** A section that holds nothing but values needs no symbol. */
    void values() {
        int state = assembly.currentSection().machineState;
        if (state != DATA && state != UNKNOWN) {
            switchTo(DATA);
        }
    }

    void code(boolean thumb) {
        Section section = assembly.currentSection();
        if (section.machineState != (thumb ? THUMB : ARM)) {
            section.requireAlignment(thumb ? 1 : 2);
            switchTo(thumb ? THUMB : ARM);
        }
    }

    void padding(int state) {
        Section section = assembly.currentSection();
        boolean generatedDebugging = assembly.cursor().origin == null && section.isDebugging();
        if (section.machineState != state && !generatedDebugging) {
            switchTo(state);
        }
    }

    /** A literal pool gets a symbol of its own, even after other data. */
    void pool() {
        assembly.currentSection().machineState = DATA;
        markHere(DATA);
    }

    void mark(int state, Fragment fragment, long offset) {
        Symbol symbol = assembly.symbols().unreachable(NAMES.get(state));
        symbol.defineLabel(fragment, offset, 0);
        made.computeIfAbsent(fragment.subsection(), unused -> new ArrayList<>(2))
                .add(symbol);
    }

    /** Drops each symbol that turns out to cover no bytes. */
    void dropEmpty() {
        List<Symbol> symbols = new ArrayList<>();
        for (Section section : assembly.sections().all()) {
            symbols.clear();
            for (Subsection subsection : section.subsections()) {
                symbols.addAll(made.getOrDefault(subsection, List.of()));
            }
            if (symbols.size() > 1) {
                symbols.sort(MappingSymbols::compare);
            }
            for (int i = 0; i < symbols.size(); i++) {
                long end = i + 1 < symbols.size() ? symbols.get(i + 1).value() : section.size();
                if (symbols.get(i).value() == end) {
                    symbols.get(i).set(Symbol.REMOVED);
                }
            }
        }
    }

    private void switchTo(int state) {
        if (assembly.sections().inAbsolute()) {
            return;
        }
        Section section = assembly.currentSection();
        Subsection first = section.subsections().get(0);
        boolean atStart = assembly.sections().current() == first && first.isUntouched();
        if (section.machineState == UNKNOWN && state != DATA && !atStart) {
            mark(DATA, first.firstFragment(), 0);
        }
        section.machineState = state;
        markHere(state);
    }

    private void markHere(int state) {
        Subsection here = assembly.sections().current();
        mark(state, here.lastFragment(), here.offsetInFragment());
    }

    /** At one address, what ends a padding yields to what starts the next fragment. */
    private static int compare(Symbol a, Symbol b) {
        return a.value() != b.value()
                ? Long.compare(a.value(), b.value())
                : Long.compare(a.fragment().address(), b.fragment().address());
    }
}
