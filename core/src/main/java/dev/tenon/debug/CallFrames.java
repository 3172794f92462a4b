package dev.tenon.debug;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.GeneratedSections;
import dev.tenon.assembly.PlainFrame;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Positions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The frames of all functions, and which sections they go into. */
public final class CallFrames implements GeneratedSections {
    private final Assembly assembly;
    private final DebugOptions options;
    private final List<Frame> frames = new ArrayList<>();
    private final Map<Subsection, Frame> open = new HashMap<>();
    private final List<PlainFrame> described = new ArrayList<>(0);
    private boolean wantsExceptions = true;
    private boolean wantsDebugger;
    private boolean forExceptions;
    private boolean forDebugger;
    private boolean forTracer;
    private boolean forMachine;
    private @Nullable SimpleFrames simpleFrames;

    public CallFrames(Assembly assembly, DebugOptions options) {
        this.assembly = assembly;
        this.options = options;
        forTracer = options.writesSimpleFrames;
    }

    public void chooseSections(boolean exceptions, boolean debugger) {
        if (!frames.isEmpty() && exceptions && !wantsExceptions) {
            throw new SourceError(Problem.DIRECTIVE, ".eh_frame cannot be switched on after the first .cfi_startproc");
        }
        wantsExceptions = exceptions;
        wantsDebugger = debugger;
    }

    public void addMachineTables() {
        forMachine = true;
    }

    public void addSimpleFrames() {
        forTracer = true;
    }

    public void begin(boolean simple) {
        if (open.containsKey(assembly.sections().current())) {
            throw new SourceError(Problem.BLOCK, "the .cfi_startproc before this one has no .cfi_endproc");
        }
        Frame frame = new Frame(assembly, simple);
        frames.add(frame);
        forExceptions |= wantsExceptions;
        forDebugger |= wantsDebugger;
        open.put(assembly.sections().current(), frame);
    }

    public Frame current() {
        Frame frame = open.get(assembly.sections().current());
        if (frame == null) {
            throw new SourceError(
                    Problem.BLOCK,
                    "this directive belongs between .cfi_startproc and .cfi_endproc, in the same section");
        }
        return frame;
    }

    public void end() {
        Frame frame = current();
        assembly.emitter().place(assembly.emitter().made(frame.end));
        if (forMachine) {
            assembly.machine()
                    .frameEnded(
                            () -> FrameSummary.of(frame, assembly.conventions().frames()));
        }
        open.remove(assembly.sections().current());
    }

    @Override
    public void frameDescribed(PlainFrame frame) {
        described.add(frame);
    }

    /** Those in the machine's own words count only in a source that has no others. */
    private void takeDescribed() {
        if (frames.isEmpty() && assembly.sections().find(".eh_frame") == null) {
            described.forEach(frame -> frames.add(new Frame(assembly, frame)));
            forExceptions = !frames.isEmpty();
        }
    }

    @Override
    public void createSections() {
        if (!described.isEmpty()) {
            takeDescribed();
        }
        if (!open.isEmpty()) {
            assembly.diagnostics()
                    .errorAt(
                            Problem.BLOCK,
                            Positions.NONE,
                            "the source ends after a .cfi_startproc with no .cfi_endproc");
            return;
        }
        if (forExceptions) {
            new FrameWriter(assembly, options.cieVersion, true).write(frames);
        }
        if (forTracer && !frames.isEmpty() && assembly.conventions().frames().sframeAbi() == 0) {
            assembly.diagnostics()
                    .errorAt(Problem.UNSUPPORTED, Positions.NONE, ".sframe is only for x86-64 and AArch64, in ELF");
        } else if (forTracer && !frames.isEmpty()) {
            simpleFrames = new SimpleFrames(assembly);
        }
        if (forDebugger) {
            new FrameWriter(assembly, options.cieVersion, false).write(frames);
        }
    }

    @Override
    public void fillSections() {
        if (simpleFrames != null) {
            simpleFrames.write(frames);
        }
    }
}
