package dev.tenon.link.flat;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.fixup.Reference;
import dev.tenon.assembly.layout.Fragment;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.object.Image;
import dev.tenon.assembly.object.ObjectFile;
import dev.tenon.assembly.object.ObjectSymbol;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.section.SectionFlags;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.assembly.symbol.SymbolType;
import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Limit;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.Spelling;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Memory;
import dev.tenon.source.text.Positions;
import dev.tenon.source.text.Text;
import dev.tenon.target.Facts;
import dev.tenon.target.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Joins finished assemblies into one image. It is no general linker: it knows no libraries and no scripts. */
public final class Linker {
    private static final List<String> ENTRIES = List.of("_start", "Reset_Handler", "reset");
    private static final String STACK_TOPS = "_estack __StackTop __stack __stack_top _stack_top";

    /** One source's assembly, which is told of its own errors. */
    public record Unit(Assembly assembly, ObjectFile object) {}

    private final List<Unit> units;
    private final LinkOptions options;

    /** The image and the options count bytes, even where labels count words. */
    private final int addressPower;

    private final Map<String, ObjectSymbol> globals = new HashMap<>();

    public Linker(List<Unit> units, LinkOptions options) {
        this.units = units;
        this.options = options;
        addressPower = units.get(0).assembly.conventions().object().addressPower();
    }

    /** Gives the section that will come first in memory its address, before layout. It must be the link's origin. */
    public static void pinFirst(List<Section> sections, long address) {
        sections.stream()
                .filter(section -> section.has(SectionFlags.ALLOC)
                        && !section.subsections().stream().allMatch(Subsection::isUntouched))
                .min(Comparator.comparing(Placement::rankOf))
                .ifPresent(first -> first.pinAt(address));
    }

    /** The result is whole only if no assembly has been told of an error. */
    public Image link() {
        units.forEach(this::collectGlobals);
        List<Section> sections = new ArrayList<>();
        for (Unit unit : units) {
            placeCommons(unit);
            sections.addAll(unit.object.sections());
        }
        ObjectFile first = units.get(0).object;
        Facts linking = units.get(0).assembly.conventions().linking();
        Placement placement = new Placement(sections, options, first.target());
        boolean isBootSector = place(placement, linking);
        Bounds bounds = new Bounds(placement);
        UnloadedSections unloaded = new UnloadedSections(units);
        for (Unit unit : units) {
            unit.assembly.references().forEach(reference -> fill(unit.assembly, reference, bounds));
        }
        List<Image.Part> parts = new ArrayList<>();
        Map<Section, Integer> partOf = new HashMap<>();
        for (Placement.Output output : placement.outputs) {
            if (output.size > 0) {
                output.members.forEach(member -> partOf.put(member, parts.size()));
                parts.add(part(output, linking.is("flat") ? skippedByOrigin(output) : 0));
            }
        }
        return new Image(
                target(),
                flags(linking),
                parts,
                names(partOf),
                entry(),
                unloaded.stack(linking),
                options.keepsDebugging ? unloaded.joined() : List.of(),
                isBootSector);
    }

    /** Gives true for a boot sector. */
    private boolean place(Placement placement, Facts linking) {
        if (asksFor(Bounds::startsZeros)) {
            placement.outputsOf(Placement.Rank.ZEROS).stream()
                    .limit(1)
                    .forEach(zeros -> zeros.alignmentPower = Math.max(zeros.alignmentPower, Storage.WORD_POWER));
        }
        long origin = options.origin;
        boolean isBootSector = false;
        if (options.findsBootSector) {
            placement.assignAddresses(0, false);
            BootSector sector = new BootSector(linking, placement);
            isBootSector = sector.isOne();
            origin = isBootSector ? sector.origin(units) : origin;
        }
        placement.assignAddresses(origin, options.separatesPages && !isBootSector);
        for (String warning :
                new Storage(placement, options, asksFor(Bounds::tellsWhereDataIsStored)).assignAddresses()) {
            units.get(0).assembly.diagnostics().warningAt(Problem.LAYOUT, Positions.NONE, warning);
        }
        return isBootSector;
    }

    /** True if a source leaves such a name for the linker to define. */
    private boolean asksFor(Predicate<String> wanted) {
        return units.stream()
                .flatMap(unit -> unit.object.symbols().stream())
                .filter(entry -> entry.symbol.isUndefined())
                .map(entry -> Text.decode(entry.name))
                .anyMatch(name -> wanted.test(name) && !globals.containsKey(name));
    }

    /** A source that needs a later kind of the machine has that kind's higher number. */
    private Target target() {
        return units.stream()
                .map(unit -> unit.object.target())
                .max(Comparator.comparingInt(Target::elfMachine))
                .orElseThrow();
    }

    private int flags(Facts linking) {
        int flags = units.get(0).object.flags();
        for (Unit unit : units) {
            flags |= unit.object.flags() & linking.number("joined-flags", 0);
            flags = unit.assembly.machine().executableFlags(flags);
        }
        return flags;
    }

    private void collectGlobals(Unit unit) {
        for (ObjectSymbol entry : unit.object.symbols()) {
            if (entry.isLocal() || entry.symbol.isUndefined()) {
                continue;
            }
            String name = Text.decode(entry.name);
            ObjectSymbol old = globals.get(name);
            if (old == null
                    || (yields(old) && !yields(entry))
                    || (old.symbol.isCommon() && entry.symbol.isCommon() && entry.size > old.size)) {
                globals.put(name, entry);
            } else if (!yields(entry)) {
                throw new FatalError(
                        Problem.REDEFINED_SYMBOL,
                        Text.quote(name)
                                + " is global, and is defined in more than one source\ntake it out of .global where it is meant to be private");
            }
        }
    }

    private static boolean yields(ObjectSymbol entry) {
        return entry.symbol.has(Symbol.WEAK | Symbol.UNIQUE) || entry.symbol.isCommon();
    }

    private void placeCommons(Unit unit) {
        for (ObjectSymbol entry : unit.object.symbols()) {
            if (entry.symbol.isCommon() && globals.get(Text.decode(entry.name)) == entry) {
                Section bss = unit.assembly.sections().bss();
                long alignment = Math.max(8, Long.highestOneBit(entry.value()));
                long offset = Bytes.alignUp(bss.size(), alignment);
                bss.requireAlignment(Long.numberOfTrailingZeros(alignment));
                bss.setContent(bss.content(), offset + (entry.size << addressPower));
                entry.symbol.defineLabel(bss.subsection(0).firstFragment(), offset, 0);
                entry.symbol.countWords(addressPower);
                entry.moveTo(offset >> addressPower);
            }
        }
    }

    private void fill(Assembly assembly, Reference reference, Bounds bounds) {
        FixupKind kind = reference.kind();
        boolean isLoaded = reference.section().has(SectionFlags.ALLOC);
        boolean isKept = options.keepsDebugging && UnloadedSections.isDebugging(reference.section()) && kind != null;
        if (!(isLoaded || isKept) || (kind != null && kind.isMarker())) {
            return;
        }
        Symbol symbol = reference.symbol();
        if (symbol == null) {
            assembly.link(reference, null, 0);
            return;
        }
        String name = assembly.symbols().nameOf(symbol);
        ObjectSymbol global = symbol.isLeftToLinker() ? globals.get(name) : null;
        Symbol definition = global != null ? global.symbol : symbol;
        if (!isLoaded && (definition.isUndefined() || definition.type() == SymbolType.THREAD_LOCAL)) {
            // What only a debugger would miss is no reason to refuse a program.
            return;
        }
        if (isLoaded && definition.isLabel() && !definition.section().has(SectionFlags.ALLOC)) {
            String section = definition.section().name();
            assembly.diagnostics()
                    .errorAt(
                            Problem.RELOCATION,
                            reference.position(),
                            "this refers to section " + Text.quote(section)
                                    + ", which is not in memory\ngive it the flag a: .section " + section + ", \"a\"");
        } else if (!definition.isUndefined()) {
            assembly.link(
                    reference,
                    definition,
                    definition.value()
                            + (definition.isLabel() ? definition.section().loadAddress() >> addressPower : 0));
        } else {
            Long given = Bounds.isStandard(name) ? null : options.outside.apply(name);
            Long address = given != null ? given : boundOf(name, bounds);
            if (address != null || symbol.has(Symbol.WEAK)) {
                Symbol outside = assembly.symbols().nameless();
                assembly.machine().defineOutside(outside, address == null ? 0 : address);
                assembly.link(reference, outside, outside.value());
            } else {
                assembly.diagnostics().errorAt(Problem.UNDEFINED_SYMBOL, reference.position(), undefined(name));
            }
        }
    }

    private @Nullable Long boundOf(String name, Bounds bounds) {
        Long address = bounds.addressOf(name);
        return address == null ? null : Long.valueOf(address >> addressPower);
    }

    private String undefined(String name) {
        Set<String> known = new TreeSet<>();
        for (Unit unit : units) {
            unit.object.symbols().stream()
                    .filter(entry -> !entry.symbol.isUndefined())
                    .forEach(entry -> known.add(Text.decode(entry.name)));
        }
        if (known.contains(name)) {
            return Text.quote(name) + " is private to another source\nput '.global " + name
                    + "' in the source that defines it";
        }
        if (Text.hasWord(STACK_TOPS, name)) {
            return Text.quote(name) + " is not defined\ngive the end of the device's RAM, as in --defsym=" + name
                    + "=0x20005000, or the linker script that defines it, with -T";
        }
        return Text.quote(name) + " is not defined" + Spelling.suggest(name, known)
                + "\nfor a name from a linker script, give the script with -T; for one from a library, use tenon as, and then gcc";
    }

    /** Where programs state their own address with a first .org, the memory below that is not theirs. */
    private static int skippedByOrigin(Placement.Output output) {
        Fragment fragment = output.members.get(0).subsections().get(0).first();
        while (fragment != null && fragment.tailAddress() == 0 && !fragment.endsInOrigin()) {
            fragment = fragment.next();
        }
        if (fragment == null || fragment.tailAddress() != 0 || output.address != 0 || !output.holdsBytes) {
            return 0;
        }
        return (int) fragment.tailSize();
    }

    private Image.Part part(Placement.Output output, int skipped) {
        units.get(0).assembly.limits().check(Limit.OUTPUT_SIZE, output.holdsBytes ? output.size : 0);
        byte[] content = new byte[output.holdsBytes ? (int) output.size : 0];
        for (Section member : output.members) {
            if (member.holdsBytes()) {
                Memory.copy(member.content(), 0, content, (int) (member.loadAddress() - output.address), (int)
                        member.size());
            }
        }
        return new Image.Part(
                output.name,
                output.flags,
                output.address + skipped,
                output.size - skipped,
                output.alignmentPower,
                skipped == 0 ? content : Arrays.copyOfRange(content, skipped, content.length),
                output.storedAt + skipped);
    }

    private List<Image.Name> names(Map<Section, Integer> partOf) {
        List<Image.Name> names = new ArrayList<>();
        for (Unit unit : units) {
            for (ObjectSymbol entry : unit.object.symbols()) {
                Symbol symbol = entry.symbol;
                String name = Text.decode(entry.name);
                Integer part = symbol.isLabel()
                        ? partOf.get(symbol.section())
                        : symbol.isAbsolute() ? Integer.valueOf(-1) : null;
                if (part != null
                        && !name.isEmpty()
                        && symbol.type() != SymbolType.FILE
                        && (entry.isLocal() || globals.get(name) == entry)) {
                    long value = symbol.isLabel()
                            ? (entry.value() << addressPower) + symbol.section().loadAddress()
                            : entry.value();
                    names.add(new Image.Name(name, value, entry.size, symbol.type(), !entry.isLocal(), part));
                }
            }
        }
        return names;
    }

    private long entry() {
        for (String wanted : options.entry.isEmpty() ? ENTRIES : List.of(options.entry)) {
            for (Unit unit : units) {
                Symbol label = unit.assembly.symbols().find(wanted);
                if (label != null && label.isLabel()) {
                    return label.section().loadAddress()
                            + (unit.assembly.machine().entryPoint(label) << addressPower);
                }
            }
        }
        if (!options.entry.isEmpty()) {
            throw new FatalError(
                    Problem.UNDEFINED_SYMBOL, "there is no label " + Text.quote(options.entry) + " to start at");
        }
        return Image.NO_ENTRY;
    }
}
