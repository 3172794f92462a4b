package dev.tenon.dialect.masm;

import static java.util.Objects.requireNonNull;

import dev.tenon.segments.Group;
import dev.tenon.segments.Patch;
import dev.tenon.segments.Segment;
import dev.tenon.source.Bytes;
import dev.tenon.source.SourceError;
import dev.tenon.source.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which segment is open, and the bytes that go into it. */
final class Segments {
    private static final int NO_OPERATION = 0x90;
    private static final int COM_ORIGIN = 0x100;
    private static final int PAGE = 256;

    private final Pass pass;
    private final List<Segment> open = new ArrayList<>();
    private final Set<Segment> met = new HashSet<>();

    /** The segment that a simplified directive has opened, which the next one closes. */
    private @Nullable Segment simplified;

    Segments(Pass pass) {
        this.pass = pass;
    }

    boolean isOpen() {
        return !open.isEmpty();
    }

    Segment current() {
        if (open.isEmpty() && pass.flavour == Flavour.EMU8086) {
            pass.model.beginFlat();
        }
        if (open.isEmpty()) {
            throw new SourceError(
                    "this must be inside a segment\nput .CODE or .DATA before it (after .MODEL SMALL), or name SEGMENT");
        }
        return open.get(open.size() - 1);
    }

    /** The segment of a name, which takes its place in the order if this pass has not met it yet. */
    Segment named(String name) {
        Segment segment = pass.reader.segments.computeIfAbsent(Text.lower(name), unused -> new Segment(name));
        if (!met.contains(segment)) {
            pass.names.define(name, Value.paragraphOf(segment));
            met.add(segment);
            pass.unit.segments.add(segment);
        }
        return segment;
    }

    Group groupNamed(String name) {
        Group group = pass.reader.groups.computeIfAbsent(Text.lower(name), unused -> new Group(name));
        pass.names.define(name, Value.paragraphOf(group));
        return group;
    }

    void open(String name, Scanner line) {
        Segment segment = named(name);
        open.add(segment);
        if (pass.flavour == Flavour.EMU8086 && Text.lower(name).equals("stack")) {
            segment.combine = Segment.Combine.STACK;
        }
        while (!line.atEnd()) {
            if (Scanner.isQuote(line.peek())) {
                segment.className = line.string();
            } else {
                attribute(segment, line);
            }
        }
    }

    void switchTo(Segment segment) {
        open.remove(simplified);
        open.add(segment);
        simplified = segment;
    }

    void close(String name) {
        if (open.isEmpty()
                || (!name.isEmpty()
                        && !Text.lower(name).equals(Text.lower(current().name())))) {
            throw new SourceError(
                    open.isEmpty()
                            ? "no segment is open"
                            : "the segment that is open is "
                                    + Text.quote(current().name()));
        }
        open.remove(open.size() - 1);
    }

    void end() {
        open.remove(simplified);
        if (!open.isEmpty() && pass.flavour != Flavour.EMU8086) {
            throw new SourceError("the segment " + Text.quote(current().name()) + " has no ENDS");
        }
    }

    void group(String name, Scanner line) {
        Group group = groupNamed(name);
        do {
            line.peek();
            int start = line.at;
            String member = line.name();
            pass.reader.segments.computeIfAbsent(Text.lower(member), unused -> new Segment(member)).group = group;
            if (pass.names.find(member) == null) {
                pass.unknown(member, line, start);
            }
        } while (line.accept(','));
    }

    void origin(Scanner line) {
        Value value = pass.expressions.read(line);
        Segment segment = current();
        if (value.hasRegisters() || (value.anchor != null && value.anchor != segment)) {
            throw new SourceError("ORG needs a number, or an address in this segment");
        }
        pass.unit.looksLikeCom |= value.number == COM_ORIGIN && segment.written.isEmpty();
        segment.moveTo(value.number);
    }

    /** Code is padded with instructions that do nothing. */
    void align(int boundary) {
        if (Integer.bitCount(boundary) != 1) {
            throw new SourceError("the alignment must be a power of two");
        }
        Structure structure = pass.structures.open();
        if (structure != null) {
            structure.size = (int) Bytes.alignUp(structure.size, boundary);
            return;
        }
        Segment segment = current();
        if (boundary > segment.alignment) {
            throw new SourceError("the segment itself is aligned only to " + segment.alignment
                    + " bytes\ndeclare it with PARA or PAGE");
        }
        while (segment.offset % boundary != 0) {
            store(segment.lines.isEmpty() ? 0 : NO_OPERATION, 1);
        }
    }

    void store(long value, int size) {
        Segment segment = current();
        pass.listing.stored(segment.offset, value, size, false);
        segment.add(value, size);
    }

    void skip(long size) {
        Segment segment = current();
        pass.listing.stored(segment.offset, 0, 0, false);
        segment.moveTo(segment.offset + size);
    }

    /** Stores a value that the linker completes. */
    void store(Value value, Patch.Kind kind) {
        Segment segment = current();
        int offset = segment.offset;
        pass.listing.stored(offset, value.number & (Segment.LARGEST - 1), kind.size(), true);
        segment.add(0, kind.size());
        segment.patches.add(new Patch(
                kind, offset, requireNonNull(value.anchor), value.frame, (int) value.number, pass.cursor.place()));
    }

    private void attribute(Segment segment, Scanner line) {
        int start = line.at;
        switch (line.word()) {
            case "byte" -> segment.alignment = 1;
            case "word" -> segment.alignment = Short.BYTES;
            case "dword" -> segment.alignment = Integer.BYTES;
            case "para" -> segment.alignment = Segment.PARAGRAPH;
            case "page" -> segment.alignment = PAGE;
            case "private" -> segment.combine = Segment.Combine.PRIVATE;
            case "public", "memory" -> segment.combine = Segment.Combine.PUBLIC;
            case "stack" -> segment.combine = Segment.Combine.STACK;
            case "common" -> segment.combine = Segment.Combine.COMMON;
            case "at" -> {
                segment.combine = Segment.Combine.AT;
                segment.paragraph = pass.expressions.within(line, 0, Segment.LARGEST - 1);
            }
            case "use16", "readonly" -> line.peek();
            case "use32", "flat" ->
                throw line.errorFrom(
                        start,
                        "32-bit segments are not supported in this dialect\nfor 32-bit code, use GNU syntax with .intel_syntax");
            default -> {
                line.at = start;
                throw line.expected("an alignment such as PARA, a kind such as PUBLIC or STACK, or a class in quotes");
            }
        }
    }
}
