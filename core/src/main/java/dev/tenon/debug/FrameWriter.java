package dev.tenon.debug;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Emitter;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.section.SectionFlags;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Positions;
import dev.tenon.source.text.Text;
import dev.tenon.target.FrameRules;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes frames to {@code .eh_frame} or {@code .debug_frame}, with one common entry for those that start alike. */
final class FrameWriter {
    /** A common entry, with the steps that it holds. */
    private record Common(Symbol start, Bytes steps) {}

    private static final int WORD_POWER = 2;

    private final Assembly assembly;
    private final Emitter emitter;
    private final DwarfWriter out;
    private final FrameRules rules;
    private final int version;
    private final boolean forExceptions;
    private final int addressPower;
    private final Map<String, List<Common>> commonEntries = new HashMap<>();
    private final Map<Section, Integer> sectionNumbers = new HashMap<>();

    /** The frame that was written last, and the common entries that have its key. */
    private @Nullable Frame previous;

    private List<Common> alike = List.of();

    FrameWriter(Assembly assembly, int version, boolean forExceptions) {
        this.assembly = assembly;
        this.emitter = assembly.emitter();
        this.out = new DwarfWriter(assembly);
        this.rules = assembly.conventions().frames();
        this.version = version > 0 ? version : rules.version();
        this.forExceptions = forExceptions;
        this.addressPower = Integer.numberOfTrailingZeros(
                forExceptions && rules.alignment() > 0 ? rules.alignment() : out.addressSize());
    }

    void write(List<Frame> frames) {
        Map<Section, List<Frame>> bySection = new LinkedHashMap<>();
        String name = forExceptions ? ".eh_frame" : ".debug_frame";
        for (Frame frame : frames) {
            Section code = frame.start.isLabel()
                    ? frame.start.section()
                    : assembly.sections().text();
            bySection
                    .computeIfAbsent(assembly.format().tableFor(name, code, assembly), unused -> new ArrayList<>())
                    .add(frame);
        }
        Frame last = frames.get(frames.size() - 1);
        bySection.forEach((section, own) -> {
            section.setFlags(forExceptions ? SectionFlags.ALLOC : 0);
            section.requireAlignment(addressPower);
            out.enter(section);
            commonEntries.clear();
            previous = null;
            own.forEach(frame -> writeFrame(frame, forExceptions && frame != last ? WORD_POWER : addressPower));
        });
    }

    private void writeFrame(Frame frame, int alignment) {
        FrameStep first = frame.steps.isEmpty() ? null : frame.steps.get(0);
        Bytes shared = first instanceof FrameStep.Plain plain && plain.shareable() ? plain.bytes() : new Bytes(0);
        Common entry = commonFor(frame, shared);
        Symbol common = entry.start;
        Symbol end = out.lengthUpToLabel();
        if (forExceptions) {
            out.distance(common, emitter.here(), Dwarf.OFFSET_SIZE);
            PointerEncoding.write(assembly, addressEncoding(), Expression.of(frame.start, 0));
            out.distance(frame.start, frame.end, PointerEncoding.size(addressEncoding(), out.addressSize()));
            out.unsigned(PointerEncoding.size(frame.languageDataEncoding, out.addressSize()));
            PointerEncoding.write(assembly, frame.languageDataEncoding, frame.languageData);
        } else {
            out.offset(common);
            out.address(frame.start);
            out.distance(frame.start, frame.end, out.addressSize());
        }
        emitter.bytes().add(shared.array(), entry.steps.size(), shared.size());
        for (int i = shared.size() > 0 ? 1 : 0; i < frame.steps.size(); i++) {
            writeStep(frame.steps.get(i));
        }
        emitter.alignWithZeros(alignment);
        emitter.place(end);
    }

    /** The latest entry whose steps the frame starts with, or else a new one. */
    private Common commonFor(Frame frame, Bytes shared) {
        if (previous == null || !startsAlike(frame, previous)) {
            alike = commonEntries.computeIfAbsent(commonKey(frame), unused -> new ArrayList<>());
        }
        previous = frame;
        for (int i = alike.size() - 1; i >= 0; i--) {
            Bytes steps = alike.get(i).steps;
            if (steps.size() <= shared.size() && Bytes.same(shared.array(), 0, steps.toArray())) {
                return alike.get(i);
            }
        }
        Common entry = new Common(writeCommon(frame, shared), shared);
        alike.add(entry);
        return entry;
    }

    /** True only if the two have the same key, which this finds out sooner. */
    private boolean startsAlike(Frame one, Frame other) {
        return !rules.entryPerSection()
                && one.returnColumn == other.returnColumn
                && one.signalFrame == other.signalFrame
                && one.mark.equals(other.mark)
                && one.personalityEncoding == other.personalityEncoding
                && one.languageDataEncoding == other.languageDataEncoding
                && one.personality.equals(other.personality);
    }

    private String commonKey(Frame frame) {
        String key = frame.returnColumn + " " + frame.signalFrame + frame.mark;
        if (assembly.conventions().frames().entryPerSection()
                && frame.start.isLabel()
                && frame.start.section().linkOnce()) {
            key += " " + sectionNumbers.computeIfAbsent(frame.start.section(), unused -> sectionNumbers.size());
        }
        if (!forExceptions) {
            return key;
        }
        String routine = frame.personality.isSymbol() ? assembly.symbols().nameOf(frame.personality.symbol()) : "";
        return frame.personalityEncoding + " " + frame.languageDataEncoding + " " + routine + "\0"
                + frame.personality.addend() + " " + key;
    }

    private Symbol writeCommon(Frame frame, Bytes shared) {
        Symbol start = emitter.here();
        Symbol end = out.lengthUpToLabel();
        emitter.integer(forExceptions ? 0 : -1, Dwarf.OFFSET_SIZE);
        out.bytes(version);
        boolean personality = frame.personalityEncoding != PointerEncoding.OMITTED;
        boolean languageData = frame.languageDataEncoding != PointerEncoding.OMITTED;
        String augmentation =
                forExceptions ? "z" + (personality ? "P" : "") + (languageData ? "L" : "") + "R" + frame.mark : "";
        emitter.bytes().addTerminated(augmentation + (frame.signalFrame ? "S" : ""));
        if (version >= Dwarf.VERSION_4) {
            out.bytes(out.addressSize(), 0);
        }
        out.unsigned(rules.instructionUnit());
        emitter.leb128(rules.dataUnit(), true);
        if (version > 1) {
            out.unsigned(frame.returnColumn);
        } else if (frame.returnColumn >>> 8 == 0) {
            out.bytes(frame.returnColumn);
        } else {
            assembly.diagnostics()
                    .errorAt(
                            Problem.DIRECTIVE,
                            Positions.NONE,
                            "a return column above 255 needs --gdwarf-cie-version=3");
        }
        if (forExceptions) {
            writeAugmentation(frame, personality, languageData);
        }
        emitter.bytes().add(shared);
        emitter.alignWithZeros(forExceptions ? WORD_POWER : addressPower);
        emitter.place(end);
        return start;
    }

    private void writeAugmentation(Frame frame, boolean personality, boolean languageData) {
        int pointerSize = PointerEncoding.size(frame.personalityEncoding, out.addressSize());
        out.unsigned(1L + (languageData ? 1 : 0) + (personality ? 1 + pointerSize : 0));
        if (personality) {
            out.bytes(frame.personalityEncoding);
            PointerEncoding.write(assembly, frame.personalityEncoding, frame.personality);
        }
        if (languageData) {
            out.bytes(frame.languageDataEncoding);
        }
        out.bytes(addressEncoding());
    }

    private int addressEncoding() {
        if (assembly.conventions().frames().wideDistances()) {
            return PointerEncoding.RELATIVE_SIGNED_8;
        }
        if (!assembly.conventions().frames().absoluteAddresses()) {
            return PointerEncoding.RELATIVE_SIGNED_4;
        }
        return out.addressSize() == 8 ? PointerEncoding.SIGNED_8 : PointerEncoding.SIGNED_4;
    }

    private void writeStep(FrameStep step) {
        if (step instanceof FrameStep.Plain plain) {
            emitter.bytes().add(plain.bytes());
        } else if (step instanceof FrameStep.Advance advance) {

            AdvanceTail.add(assembly, advance);
        } else if (step instanceof FrameStep.Escape escape) {
            emitter.value(escape.value(), escape.size());
        } else if (step instanceof FrameStep.EscapeAsLeb128 escape) {
            emitter.leb128(escape.value(), escape.signed());
        } else if (step instanceof FrameStep.Pointer pointer) {
            PointerEncoding.write(assembly, pointer.encoding(), pointer.address());
        } else if (step instanceof FrameStep.Label label) {
            Symbol symbol = assembly.symbols().get(label.name());
            if (!symbol.isUndefined()) {
                throw new FatalError(
                        Problem.REDEFINED_SYMBOL, label.position(), Text.quote(label.name()) + " is already defined");
            }
            emitter.place(symbol);
            assembly.symbols().list(symbol);
        }
    }
}
