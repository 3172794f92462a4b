package dev.tenon.debug;

import dev.tenon.assembly.PlainFrame;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.target.FrameRules;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Works out where a frame's steps leave things at their end, for a machine with unwind tables of its own. */
final class FrameSummary {
    private static final int HIGH_BITS = 0xC0;

    private final int dataUnit;
    private final Map<Integer, Long> saved = new LinkedHashMap<>();
    private final int returnColumn;
    private int returnRegister;
    private int frameRegister;
    private long size;

    private byte[] code = new byte[0];
    private int at;

    private FrameSummary(Frame frame, FrameRules rules) {
        dataUnit = rules.dataUnit();
        frameRegister = rules.stackPointer();
        returnColumn = frame.returnColumn;
        returnRegister = returnColumn;
    }

    static PlainFrame of(Frame frame, FrameRules rules) {
        FrameSummary summary = new FrameSummary(frame, rules);
        for (FrameStep step : frame.steps) {
            if (step instanceof FrameStep.Plain plain) {
                summary.follow(plain.bytes().toArray());
            } else if (!(step instanceof FrameStep.Advance)) {
                throw unsupported();
            }
        }
        List<PlainFrame.Saved> saved = new ArrayList<>();
        summary.saved.forEach((register, offset) -> saved.add(new PlainFrame.Saved(register, offset)));
        return new PlainFrame(
                frame.start, frame.end, frame.end, summary.returnRegister, summary.frameRegister, summary.size, saved);
    }

    private static SourceError unsupported() {
        return new SourceError(
                Problem.UNSUPPORTED, "this function has a .cfi directive that its unwind table cannot hold");
    }

    private void follow(byte[] steps) {
        code = steps;
        at = 0;
        while (at < code.length) {
            int opcode = Byte.toUnsignedInt(code[at++]);
            int register = opcode & Frame.LARGEST_INLINE_REGISTER;
            switch (opcode >= Frame.OFFSET ? opcode & HIGH_BITS : opcode) {
                case Frame.OFFSET -> saved.put(register, number() * dataUnit);
                case Frame.RESTORE -> saved.remove(register);
                case Frame.UNDEFINED, Frame.SAME_VALUE -> saved.remove((int) number());
                case Frame.DEF_CFA_REGISTER -> frameRegister = (int) number();
                case Frame.DEF_CFA_OFFSET -> size = number();
                case Frame.DEF_CFA -> {
                    frameRegister = (int) number();
                    size = number();
                }
                case Frame.REGISTER -> {
                    if (number() != returnColumn) {
                        throw unsupported();
                    }
                    returnRegister = (int) number();
                    saved.remove(returnColumn);
                }
                default -> throw unsupported();
            }
        }
    }

    private long number() {
        long value = 0;
        int shift = 0;
        do {
            value |= (code[at] & 0x7FL) << shift;
            shift += 7;
        } while (code[at++] < 0);
        return value;
    }
}
