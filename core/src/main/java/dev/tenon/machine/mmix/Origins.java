package dev.tenon.machine.mmix;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.layout.Fragment;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where LOC has said that the text and the data start, and the alignment of what is stored there. */
final class Origins {
    private static final long DATA_SEGMENT = 0x2000_0000_0000_0000L;
    private static final int INSTRUCTION_POWER = 2;

    /** A section that LOC can give an address. */
    private static final class Segment {
        final Section section;
        boolean hasStart;
        boolean hasContents;
        long start;

        Segment(Section section) {
            this.section = section;
        }
    }

    private final Assembly assembly;
    private final OperandReader dialect;
    private final Segment text;
    private final Segment data;

    /** Where the last aligned instruction ended, so that the next needs no padding. */
    private @Nullable Fragment alignedFragment;

    private int alignedOffset;

    /** GNU as aligns no instruction after its own directives of data. */
    private boolean leavesUnaligned;

    Origins(Assembly assembly, OperandReader dialect) {
        this.assembly = assembly;
        this.dialect = dialect;
        text = new Segment(assembly.sections().text());
        data = new Segment(assembly.sections().data());
    }

    void setUnaligned(boolean isUnaligned) {
        leavesUnaligned = isUnaligned;
    }

    void alignInstruction() {
        Subsection here = assembly.sections().current();
        if (leavesUnaligned) {
            align(0);
        } else if (here.last() != alignedFragment || here.offsetInFragment() != alignedOffset) {
            align(INSTRUCTION_POWER);
            instructionStored();
        }
    }

    void instructionStored() {
        Subsection here = assembly.sections().current();
        alignedFragment = leavesUnaligned ? null : here.last();
        alignedOffset = here.offsetInFragment();
    }

    /** Called before anything is stored. A segment that is still empty moves, rather than be padded. */
    void align(int power) {
        for (Segment segment : List.of(text, data)) {
            if (segment.section != assembly.currentSection()) {
                continue;
            }
            long aligned = Bytes.alignUp(segment.start, 1L << power);
            if (aligned != segment.start && segment.hasContents) {
                throw new SourceError(
                        Problem.ALIGNMENT,
                        "LOC has started this section at " + Text.hex(segment.start)
                                + ", so nothing in it can be aligned to " + (1 << power) + " bytes");
            }
            segment.start = aligned;
            segment.hasContents = true;
        }
        if (power > 0) {
            assembly.emitter().align(power, new byte[1], 0);
        }
    }

    void moveTo(Expression address) {
        if (!address.isConstant()) {
            enter(sectionOf(address));
            assembly.emitter().fillUpTo(address, 0);
            return;
        }
        // The negative addresses are those of the operating system, and count as text.
        Segment segment = address.addend() >= DATA_SEGMENT ? data : text;
        enter(segment.section);
        if (!segment.hasStart) {
            long usual = segment == data ? DATA_SEGMENT : 0;
            segment.start = segment.hasContents ? usual : address.addend();
            segment.hasStart = true;
        }
        if (Long.compareUnsigned(address.addend(), segment.start) < 0) {
            throw new SourceError(Problem.LAYOUT, "LOC cannot go back to a lower address");
        }
        if (address.addend() != segment.start || segment.hasContents) {
            assembly.emitter().fillUpTo(Expression.constant(address.addend() - segment.start), 0);
        }
    }

    private void enter(Section section) {
        if (section != assembly.currentSection()) {
            dialect.switchTo(section.subsection(0));
        }
    }

    private static Section sectionOf(Expression address) {
        Symbol first = address.isSymbolic() ? address.symbol() : null;
        while (first != null && first.isNameless() && first.isFormula()) {
            first = first.expression().isSymbolic() ? first.expression().symbol() : null;
        }
        if (first == null || !first.isLabel()) {
            throw new SourceError(
                    Problem.EXPRESSION, "LOC takes a number, or an address from a label that comes before");
        }
        return first.section();
    }

    /** The same address from the start of its section, or null if LOC has put no section there. */
    @Nullable
    Expression inSection(long address) {
        for (Segment segment : List.of(data, text)) {
            if (segment.hasStart && (segment == data) == (address >= DATA_SEGMENT)) {
                return Expression.of(assembly.sections().symbolOf(segment.section), address - segment.start);
            }
        }
        return null;
    }

    /** Tells the linker the addresses. */
    void defineStarts() {
        for (Segment segment : List.of(text, data)) {
            if (segment.hasStart && segment.hasContents) {
                Symbol start = assembly.symbols().get(":__.MMIX.start." + segment.section.name());
                start.defineAbsolute(segment.start);
                start.bind(Symbol.GLOBAL);
                segment.section.pinAt(segment.start);
            }
        }
    }
}
