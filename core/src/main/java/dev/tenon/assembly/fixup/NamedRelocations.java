package dev.tenon.assembly.fixup;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Evaluator;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.diagnostics.Problem;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The relocations that the source asks for by name, which are merged by address with those of fixups. */
final class NamedRelocations {
    private record Waiting(long address, int type, @Nullable Symbol symbol, long addend, long position) {}

    private final Assembly assembly;
    private final Map<Section, ArrayDeque<Waiting>> waiting = new HashMap<>();
    private @Nullable ArrayDeque<Waiting> waitingHere;

    NamedRelocations(Assembly assembly) {
        this.assembly = assembly;
    }

    /** Works out a request's place and target. Addresses must be final. */
    void prepare(ExplicitRelocation request) {
        Evaluator evaluator = assembly.evaluator();
        boolean placed = evaluator.evaluate(request.address());
        Symbol label = evaluator.base();
        long address = evaluator.address() << assembly.conventions().object().addressPower();
        if (!placed || label == null || !label.isLabel()) {
            assembly.diagnostics()
                    .errorAt(
                            Problem.RELOCATION,
                            request.position(),
                            "the place of a .reloc must be an address in this file");
            return;
        }
        if (!request.isMark() && (address < 0 || address > label.section().size())) {
            assembly.diagnostics()
                    .errorAt(Problem.RELOCATION, request.position(), "this .reloc lies outside its section");
            return;
        }
        Expression value = request.value();
        Symbol symbol = null;
        long addend = value.addend();
        if (value.isSymbolic()) {
            if (!evaluator.evaluate(value.symbol())) {
                return;
            }
            symbol = evaluator.base();
            addend += evaluator.offset();
        }
        if (symbol != null && isDropped(symbol) && holdsAddend(request.type())) {
            assembly.symbols().list(symbol);
            addend += symbol.value();
            symbol = assembly.sections().symbolOf(symbol.section());
        }
        if (symbol != null) {
            symbol.set(Symbol.USED_IN_RELOCATION);
            assembly.symbols().list(symbol);
        }
        if (assembly.settings().links() && request.type() != 0) {
            assembly.references()
                    .add(new Reference(label.section(), address, null, symbol, addend, false, request.position()));
        }
        waiting.computeIfAbsent(label.section(), unused -> new ArrayDeque<>())
                .add(new Waiting(address, request.type(), symbol, addend, request.position()));
    }

    void enter(Section section) {
        waitingHere = waiting.isEmpty() ? null : waiting.get(section);
    }

    /** Adds those of the section that was entered last, up to an address. */
    void addBefore(Section section, long address) {
        ArrayDeque<Waiting> queue = waitingHere;
        while (queue != null && !queue.isEmpty() && queue.getFirst().address() < address) {
            Waiting entry = queue.removeFirst();
            section.relocations().addNamed(entry.address(), entry.type(), entry.symbol(), entry.addend());
            if (!assembly.target().explicitAddends() && entry.addend() != 0 && entry.symbol() != null) {
                storeAddend(section, entry);
            }
        }
    }

    private void storeAddend(Section section, Waiting entry) {
        int size = assembly.conventions().relocations().addendSize(entry.type());
        FixupSite site = new FixupSite(assembly);
        site.moveTo(section, entry.address(), entry.position());
        if (size < 0) {
            site.warning(
                    Problem.RELOCATION,
                    "this relocation has no addend, so " + entry.addend() + " is dropped"
                            + "\nput the number in the bytes that are relocated");
        } else if (entry.address() + size > section.size()) {
            site.error(Problem.RELOCATION, "the section ends before the bytes that this .reloc fills");
        } else if (size > 0) {
            site.store(0, site.load(0, size) + entry.addend(), size);
        }
    }

    private boolean holdsAddend(int type) {
        return assembly.target().explicitAddends()
                || assembly.conventions().relocations().addendSize(type) >= 0;
    }

    private static boolean isDropped(Symbol symbol) {
        return symbol.isLabel()
                && symbol.has(Symbol.TEMPORARY | Symbol.REMOVED)
                && !symbol.has(Symbol.GLOBAL | Symbol.WEAK);
    }
}
