package dev.tenon.machine.sh;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Emitter;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.expression.Operator;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.section.SectionFlags;
import dev.tenon.assembly.section.SectionType;
import dev.tenon.assembly.section.Sections;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Tells which parts of a section are SHmedia, SHcompact and data: by its flags, and where they mix, in {@code .cranges}. */
final class CodeRanges {
    /** The kinds of content, by their numbers in {@code .cranges}. */
    static final int DATA = 1;

    static final int COMPACT = 2;
    static final int MEDIA = 3;

    private static final long ALL_MEDIA = 0x4000_0000L;
    private static final long MIXED = 0x2000_0000L;

    private record Start(int kind, Symbol label) {}

    private record Range(Start start, Symbol end) {}

    private final Assembly assembly;
    private final boolean forbidsMixing;
    private final boolean isListed;
    private final Map<Subsection, Start> open = new HashMap<>();
    private final List<Range> closed = new ArrayList<>();

    /** A bit for each kind that a section holds. */
    private final Map<Section, Integer> kinds = new HashMap<>();

    CodeRanges(Assembly assembly, Sh64Options options) {
        this.assembly = assembly;
        forbidsMixing = options.has(Sh64Options.NO_MIX);
        isListed = !options.isWide();
    }

    /** True if anything here has a kind yet. */
    boolean hasBegun() {
        return open.containsKey(assembly.sections().current());
    }

    void enter(int kind) {
        Subsection here = assembly.sections().current();
        Start start = open.get(here);
        if ((start != null && start.kind == kind) || assembly.sections().inAbsolute()) {
            return;
        }
        int held = kinds.getOrDefault(here.section(), 0) | (1 << kind);
        kinds.put(here.section(), held);
        Symbol label = assembly.emitter().here();
        if (start != null) {
            closed.add(new Range(start, label));
        }
        open.put(here, new Start(kind, label));
        if (forbidsMixing && hasMedia(held) && Integer.bitCount(held) > 1) {
            throw new SourceError(
                    Problem.LAYOUT, "with --no-mix, SHmedia code cannot share a section with data or SHcompact code");
        }
    }

    private static boolean hasMedia(int held) {
        return (held & (1 << MEDIA)) != 0;
    }

    void finish() {
        Sections sections = assembly.sections();
        Subsection before = sections.current();
        for (Section section : sections.all()) {
            int held = kinds.getOrDefault(section, 0);
            boolean isMixed = isListed && Integer.bitCount(held) > 1;
            if (isListed ? hasMedia(held) : section.isCode()) {
                section.addFlags(isMixed ? MIXED : ALL_MEDIA);
            }
            if (isMixed) {
                section.subsections().forEach(this::close);
            }
        }
        if (isListed && !closed.isEmpty()) {
            sections.enter(sections.findOrCreate(".cranges", SectionType.PROGBITS, SectionFlags.WRITE)
                    .subsection(0));
            closed.forEach(this::store);
        }
        sections.enter(before);
    }

    private void close(Subsection subsection) {
        Start start = open.get(subsection);
        if (start != null) {
            assembly.sections().enter(subsection);
            closed.add(new Range(start, assembly.emitter().here()));
        }
    }

    private void store(Range range) {
        Emitter emitter = assembly.emitter();
        emitter.address(range.start.label, 0, Integer.BYTES);
        emitter.value(Expression.of(Operator.SUBTRACT, range.end, range.start.label), Integer.BYTES);
        emitter.integer(range.start.kind, Short.BYTES);
    }
}
