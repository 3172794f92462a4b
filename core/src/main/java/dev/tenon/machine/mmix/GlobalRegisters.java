package dev.tenon.machine.mmix;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Evaluator;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.fixup.Fixup;
import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.section.SectionFlags;
import dev.tenon.assembly.section.SectionType;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.target.Features;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The registers that GREG reserves. Each is a place in a section of first values, which the linker gives a number. */
final class GlobalRegisters {
    static final String NEEDS_LINKER = "global registers are for a real linker to allocate\nuse tenon as, and then ld";

    private static final int MOST = 222;

    /** GNU as stops one short of what Z can hold. */
    private static final int LARGEST_OFFSET = 254;

    /** The name is a whole one, or nothing. */
    private record Request(String name, Expression value, long position) {}

    /** An address as the linker will see it: from a section, or from a symbol that it may put anywhere. */
    private record Address(Object base, long offset) {}

    private record Slot(Expression value, long offset) {}

    private record Base(long address, long slot) {}

    private final Assembly assembly;
    private final Features features;
    private final Origins origins;
    private final List<Request> requests = new ArrayList<>();
    private final List<Slot> slots = new ArrayList<>();
    private final Map<Object, List<Base>> bases = new HashMap<>();
    private @Nullable Section section;

    GlobalRegisters(Assembly assembly, Features features, Origins origins) {
        this.assembly = assembly;
        this.features = features;
        this.origins = origins;
    }

    void reserve(String name, Expression value) {
        if (requests.size() == MOST) {
            throw new SourceError(Problem.LIMIT, "a file can reserve no more than " + MOST + " global registers");
        }
        if (assembly.settings().links()) {
            throw new SourceError(Problem.UNSUPPORTED, NEEDS_LINKER);
        }
        requests.add(new Request(name, value.isAbsent() ? Expression.constant(0) : value, assembly.position()));
    }

    /** Makes the section, in which the last request comes first; null if there is none. */
    @Nullable
    Section allocate() {
        if (requests.isEmpty()) {
            return null;
        }
        Section contents =
                assembly.sections().findOrCreate(".MMIX.reg_contents", SectionType.PROGBITS, SectionFlags.WRITE);
        section = contents;
        Subsection here = contents.subsection(0);
        assembly.sections().enter(here);
        Map<Address, Symbol> shared = new HashMap<>();
        for (int i = requests.size() - 1; i >= 0; i--) {
            Request request = requests.get(i);
            Address key = keyOf(request.value);
            Symbol place = shared.get(key);
            if (place == null) {
                place = assembly.emitter().here();
                store(request, here);
            }
            if (!features.has("-no-merge-gregs") && !key.equals(keyOf(Expression.constant(0)))) {
                shared.put(key, place);
            }
            name(request, place);
        }
        return contents;
    }

    /** Equal for values that are certain to be, even before layout. */
    private Address keyOf(Expression value) {
        if (value.isConstant()) {
            return new Address(this, value.addend());
        }
        if (!value.isSymbol()) {
            return new Address(value, 0);
        }
        Symbol symbol = value.symbol();
        if (symbol.isAbsolute()) {
            return new Address(this, symbol.value() + value.addend());
        }
        return symbol.isLabel() && !symbol.isLeftToLinker()
                ? new Address(symbol.fragment(), symbol.value() + value.addend())
                : new Address(symbol, value.addend());
    }

    private void store(Request request, Subsection here) {
        slots.add(new Slot(request.value, here.bytes().size()));
        Expression flat = assembly.flatten(request.value);
        FixupKind kind = assembly.machine().dataFixup(Long.BYTES);
        here.fixups()
                .add(new Fixup(
                        here.last(),
                        here.offsetInFragment(),
                        kind,
                        flat.added(),
                        flat.subtracted(),
                        flat.addend(),
                        request.position));
        here.bytes().addRepeated(0, Long.BYTES);
    }

    private void name(Request request, Symbol place) {
        if (request.name.isEmpty()) {
            return;
        }
        Symbol symbol = assembly.symbols().get(request.name);
        if (symbol.isUndefined()) {
            symbol.defineNear(place, 0);
        } else {
            assembly.diagnostics()
                    .errorAt(
                            Problem.REDEFINED_SYMBOL,
                            request.position,
                            assembly.symbols().describe(symbol) + " is already defined");
        }
    }

    boolean holds(@Nullable Symbol symbol) {
        return section != null && symbol != null && symbol.isLabelIn(section);
    }

    void layoutEnded() {
        Evaluator evaluator = assembly.evaluator();
        for (Slot slot : slots) {
            Address address = evaluator.evaluate(assembly.symbolFor(slot.value))
                    ? addressOf(evaluator.base(), evaluator.offset())
                    : null;
            if (address != null) {
                bases.computeIfAbsent(address.base, unused -> new ArrayList<>())
                        .add(new Base(address.offset, slot.offset));
            }
        }
        bases.values().forEach(list -> list.sort((first, second) -> Long.compare(first.address, second.address)));
    }

    private @Nullable Address addressOf(@Nullable Symbol symbol, long offset) {
        if (symbol == null) {
            Expression placed = origins.inSection(offset);
            return placed == null ? null : new Address(placed.symbol().section(), placed.addend());
        }
        return symbol.isLabel() && !symbol.isLeftToLinker()
                ? new Address(symbol.section(), symbol.value() + offset)
                : new Address(symbol, offset);
    }

    /** Fills in an address as a register and an offset; false if none is near. Like GNU as, takes the first that halving finds. */
    boolean relocateFromBase(FixupSite site) {
        Symbol target = site.target();
        Address address =
                addressOf(target, site.value() - (target != null && site.namesSection() ? target.value() : 0));
        if (address == null || section == null) {
            return false;
        }
        List<Base> near = bases.getOrDefault(address.base, List.of());
        int low = 0;
        int high = near.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            long offset = address.offset - near.get(middle).address;
            if (offset < 0) {
                high = middle;
            } else if (offset > LARGEST_OFFSET) {
                low = middle + 1;
            } else {
                site.store(1, offset, 1);
                site.relocateAt(
                        site.address(),
                        OperandFixup.REGISTER,
                        assembly.sections().symbolOf(section),
                        near.get(middle).slot);
                return true;
            }
        }
        return false;
    }
}
