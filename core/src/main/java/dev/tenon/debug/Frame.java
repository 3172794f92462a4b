package dev.tenon.debug;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.PlainFrame;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.expression.Leb128;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Bytes;
import dev.tenon.target.FrameRules;
import java.util.ArrayList;
import java.util.List;

/** The description of one function's frame, as {@code .cfi_*} directives build it. */
public final class Frame {
    /** The rules that name one register and nothing else. */
    public enum RegisterRule {
        RESTORE(RESTORE_EXTENDED),
        UNDEFINED(Frame.UNDEFINED),
        SAME_VALUE(Frame.SAME_VALUE),
        DEFINES_FRAME(DEF_CFA_REGISTER);

        private final int opcode;

        RegisterRule(int opcode) {
            this.opcode = opcode;
        }
    }

    static final int OFFSET_EXTENDED = 0x05;
    static final int RESTORE_EXTENDED = 0x06;
    static final int UNDEFINED = 0x07;
    static final int SAME_VALUE = 0x08;
    static final int REGISTER = 0x09;
    static final int REMEMBER_STATE = 0x0A;
    static final int RESTORE_STATE = 0x0B;
    static final int DEF_CFA = 0x0C;
    static final int DEF_CFA_REGISTER = 0x0D;
    static final int DEF_CFA_OFFSET = 0x0E;
    static final int OFFSET_EXTENDED_SIGNED = 0x11;
    static final int DEF_CFA_SIGNED = 0x12;
    static final int DEF_CFA_OFFSET_SIGNED = 0x13;
    static final int VAL_OFFSET = 0x14;
    static final int VAL_OFFSET_SIGNED = 0x15;
    private static final int VAL_EXPRESSION = 0x16;
    static final int NEGATE_SIGNING_WITH_ADDRESS = 0x2C;
    static final int WINDOW_SAVE = 0x2D;
    static final int OFFSET = 0x80;
    static final int RESTORE = 0xC0;
    static final int LARGEST_INLINE_REGISTER = 0x3F;
    private static final int OP_ADDRESS = 0x03;
    private static final int OP_ENCODED_ADDRESS = 0xF1;

    private static final Expression NONE = Expression.constant(0);

    int returnColumn;
    boolean signalFrame;

    /** A letter that the machine has for the augmentation, or nothing. */
    String mark = "";

    int personalityEncoding = PointerEncoding.OMITTED;
    Expression personality = NONE;
    int languageDataEncoding = PointerEncoding.OMITTED;
    Expression languageData = NONE;

    final Symbol start;
    final Symbol end;
    final List<FrameStep> steps = new ArrayList<>(0);

    private final Assembly assembly;
    private final int dataUnit;
    private final List<Long> rememberedOffsets = new ArrayList<>(0);
    private Symbol lastAddress;
    private int lastBreakCount;
    private long frameOffset;

    Frame(Assembly assembly, boolean simple) {
        this(assembly, simple, assembly.emitter().here(), assembly.symbols().nameless());
    }

    Frame(Assembly assembly, PlainFrame plain) {
        this(assembly, false, plain.start(), plain.end());
        returnColumn = plain.returnRegister();
        boolean usesStack =
                plain.frameRegister() == assembly.conventions().frames().stackPointer();
        if (!usesStack || plain.size() != 0 || !plain.saved().isEmpty()) {
            steps.add(new FrameStep.Advance(
                    start,
                    plain.prologue(),
                    start.fragment() == plain.prologue().fragment()));
        }
        if (plain.size() != 0 && usesStack) {
            setFrameOffset(plain.size());
        } else if (plain.size() != 0) {
            defineFrame(plain.frameRegister(), plain.size());
        } else if (!usesStack) {
            rule(RegisterRule.DEFINES_FRAME, plain.frameRegister());
        }
        plain.saved().forEach(saved -> saveAt(saved.register(), saved.offset()));
    }

    private Frame(Assembly assembly, boolean simple, Symbol start, Symbol end) {
        this.assembly = assembly;
        FrameRules rules = assembly.conventions().frames();
        dataUnit = rules.dataUnit();
        returnColumn = rules.returnColumn();
        this.start = start;
        this.end = end;
        lastAddress = start;
        lastBreakCount = assembly.sections().current().breakCount();
        if (!simple && !rules.statesOffset()) {
            rule(RegisterRule.DEFINES_FRAME, rules.stackPointer());
        } else if (!simple) {
            defineFrame(rules.stackPointer(), rules.initialOffset());
            if (rules.returnsByStack()) {
                saveAt(returnColumn, -rules.returnOffset());
            }
        }
    }

    public long frameOffset() {
        return frameOffset;
    }

    /** Makes the steps that follow hold from the current address on. */
    public void advanceToHere() {
        if (!assembly.emitter().isAt(lastAddress)) {
            int breaks = assembly.sections().current().breakCount();
            Symbol here = assembly.emitter().here();
            steps.add(new FrameStep.Advance(lastAddress, here, breaks == lastBreakCount));
            lastAddress = here;
            lastBreakCount = breaks;
        }
    }

    public void defineFrame(int register, long offset) {
        frameOffset = offset;
        Bytes step = step(offset < 0 ? DEF_CFA_SIGNED : DEF_CFA, register);
        Leb128.add(step, offset < 0 ? offset / dataUnit : offset, offset < 0);
    }

    public void setFrameOffset(long offset) {
        frameOffset = offset;
        Bytes step = step(offset < 0 ? DEF_CFA_OFFSET_SIGNED : DEF_CFA_OFFSET);
        Leb128.add(step, offset < 0 ? offset / dataUnit : offset, offset < 0);
    }

    public void saveAt(int register, long offset) {
        long units = inUnits(offset);
        boolean inline = units >= 0 && register <= LARGEST_INLINE_REGISTER;
        Bytes step =
                inline ? step(OFFSET + register) : step(units < 0 ? OFFSET_EXTENDED_SIGNED : OFFSET_EXTENDED, register);
        Leb128.add(step, units, units < 0);
    }

    public void valueAt(int register, long offset) {
        long units = inUnits(offset);
        Leb128.add(step(units < 0 ? VAL_OFFSET_SIGNED : VAL_OFFSET, register), units, units < 0);
    }

    public void saveIn(int register, int other) {
        Leb128.add(step(REGISTER, register), other, false);
    }

    public void rule(RegisterRule rule, int register) {
        if (rule == RegisterRule.RESTORE && register <= LARGEST_INLINE_REGISTER) {
            step(RESTORE + register);
        } else {
            step(rule.opcode, register);
        }
    }

    public void saveWindow() {
        unshareable().add(WINDOW_SAVE);
    }

    public void negateSigningWithAddress() {
        unshareable().add(NEGATE_SIGNING_WITH_ADDRESS);
    }

    public void rememberState() {
        rememberedOffsets.add(frameOffset);
        unshareable().add(REMEMBER_STATE);
    }

    public void restoreState() {
        if (rememberedOffsets.isEmpty()) {
            throw new SourceError(Problem.BLOCK, "there is no .cfi_remember_state for this to go back to");
        }
        frameOffset = rememberedOffsets.remove(rememberedOffsets.size() - 1);
        step(RESTORE_STATE);
    }

    public void escape(Expression value, int size) {
        steps.add(new FrameStep.Escape(value.copy(), size));
    }

    public void escapeAsLeb128(Expression value, boolean signed) {
        steps.add(new FrameStep.EscapeAsLeb128(value.copy(), signed));
    }

    public void label(String name, long position) {
        steps.add(new FrameStep.Label(name, position));
    }

    public void valueIsAddress(int register, int encoding, Expression address) {
        int size = PointerEncoding.size(encoding, assembly.target().addressSize());
        Bytes step = unshareable();
        step.add(VAL_EXPRESSION);
        Leb128.add(step, register, false);
        step.add(size + (encoding == 0 ? 1 : 2));
        step.add(encoding == 0 ? OP_ADDRESS : OP_ENCODED_ADDRESS);
        if (encoding != 0) {
            step.add(encoding);
        }
        steps.add(new FrameStep.Pointer(encoding, address.copy()));
    }

    private long inUnits(long offset) {
        if (offset % Math.abs(dataUnit) != 0) {
            throw new SourceError(Problem.DIRECTIVE, "a register's offset must be a multiple of " + Math.abs(dataUnit));
        }
        return offset / dataUnit;
    }

    private Bytes step(int opcode, int register) {
        Bytes bytes = step(opcode);
        Leb128.add(bytes, register, false);
        return bytes;
    }

    private Bytes step(int opcode) {
        FrameStep last = steps.isEmpty() ? null : steps.get(steps.size() - 1);
        if (last instanceof FrameStep.Plain plain) {
            plain.bytes().add(opcode);
            return plain.bytes();
        }
        Bytes bytes = new Bytes(8);
        bytes.add(opcode);
        steps.add(new FrameStep.Plain(bytes, true));
        return bytes;
    }

    private Bytes unshareable() {
        Bytes bytes = new Bytes(8);
        steps.add(new FrameStep.Plain(bytes, false));
        return bytes;
    }

    public void setLanguageData(Expression languageData) {
        this.languageData = languageData;
    }

    public Expression languageData() {
        return languageData;
    }

    public void setLanguageDataEncoding(int languageDataEncoding) {
        this.languageDataEncoding = languageDataEncoding;
    }

    /** Adds one of some letters, and keeps those that it has in their order. */
    public void addMark(char letter, String letters) {
        StringBuilder marks = new StringBuilder();
        for (int i = 0; i < letters.length(); i++) {
            char each = letters.charAt(i);
            if (each == letter || mark.indexOf(each) >= 0) {
                marks.append(each);
            }
        }
        mark = marks.toString();
    }

    public void setPersonality(Expression personality) {
        this.personality = personality;
    }

    public Expression personality() {
        return personality;
    }

    public void setPersonalityEncoding(int personalityEncoding) {
        this.personalityEncoding = personalityEncoding;
    }

    public void setReturnColumn(int returnColumn) {
        this.returnColumn = returnColumn;
    }

    public void setSignalFrame(boolean signalFrame) {
        this.signalFrame = signalFrame;
    }
}
