package dev.tenon.format.aout;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.DirectiveGroup;
import dev.tenon.assembly.DirectiveReader;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.assembly.symbol.SymbolType;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Cursor;
import java.util.Map;

/** The directives of a.out. Those of COFF and ELF that only describe symbols are taken too, and change nothing. */
final class AoutDirectives implements DirectiveGroup {
    private final Assembly assembly;
    private final DirectiveReader reader;
    private final Cursor cursor;
    private final Map<Symbol, Stab> stabs;

    AoutDirectives(Assembly assembly, DirectiveReader reader, Map<Symbol, Stab> stabs) {
        this.assembly = assembly;
        this.reader = reader;
        this.cursor = assembly.cursor();
        this.stabs = stabs;
    }

    @Override
    public String names() {
        return "desc weak type linkonce size ident version def dim endef ln scl tag val optim";
    }

    @Override
    public Directive directive(String name) {
        return switch (name) {
            case "desc" -> this::describe;
            case "weak" -> this::weaken;
            case "type" -> this::type;
            case "linkonce" -> this::linkOnce;
            default -> cursor::rest;
        };
    }

    private void describe() {
        Symbol symbol = reader.symbol();
        cursor.expect(',');
        assembly.symbols().list(symbol);
        Stab old = stabs.getOrDefault(symbol, Stab.NONE);
        stabs.put(symbol, new Stab(old.type(), old.other(), (int) reader.constant()));
    }

    private void weaken() {
        do {
            Symbol symbol = reader.symbol();
            assembly.symbols().list(symbol);
            symbol.bind(Symbol.WEAK);
            symbol.set(Symbol.USED);
        } while (cursor.accept(','));
    }

    /** Without a comma this is COFF's, which stands between .def and .endef. */
    private void type() {
        if (!cursor.holds(',')) {
            cursor.rest();
            return;
        }
        Symbol symbol = reader.symbol();
        cursor.expect(',');
        String kind = cursor.rest();
        if (kind.equals("@function") || kind.equals("@object")) {
            int other = kind.equals("@function") ? SymbolType.FUNCTION : SymbolType.OBJECT;
            Stab old = stabs.getOrDefault(symbol, Stab.NONE);
            stabs.put(symbol, new Stab(old.type(), other, old.description()));
        }
    }

    private void linkOnce() {
        cursor.rest();
        assembly.diagnostics().warning(Problem.UNSUPPORTED, "a.out has no sections that are linked once");
    }
}
