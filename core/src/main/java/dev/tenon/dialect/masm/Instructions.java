package dev.tenon.dialect.masm;

import static java.util.Objects.requireNonNull;

import dev.tenon.machine.x86.Bank;
import dev.tenon.machine.x86.Code;
import dev.tenon.machine.x86.Instruction;
import dev.tenon.machine.x86.Operand;
import dev.tenon.machine.x86.Prefixes;
import dev.tenon.machine.x86.Register;
import dev.tenon.segments.Patch;
import dev.tenon.segments.Segment;
import dev.tenon.source.Positions;
import dev.tenon.source.SourceError;
import dev.tenon.source.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns the values of an instruction's operands into what x86's table takes, and stores the bytes. */
final class Instructions {
    private static final String SHIFTS = "shl sal shr sar rol ror rcl rcr";
    private static final int LONGEST_SHIFT = 31;

    /** Whether a conditional jump, and whether a loop, may become several jumps when its target is too far. */
    boolean lengthensConditions = true;

    boolean lengthensLoops;

    private final Pass pass;
    private boolean loadsDataSegment;
    private long firstDataUse = Positions.NONE;

    /** The value of each operand of the instruction that is being built. */
    private final Map<Operand, Value> values = new HashMap<>();

    Instructions(Pass pass) {
        this.pass = pass;
    }

    /** False if the word is no instruction. */
    boolean assemble(String word, Scanner line) {
        boolean isPrefix = Text.hasWord("lock rep repe repz repne repnz", word);
        if (!isPrefix && !word.equals("retn") && !pass.machine.knows(word)) {
            return false;
        }
        if (pass.structures.open() != null) {
            throw new SourceError("a structure holds only data; its ENDS is missing");
        }
        pass.procedures.enterBody();
        Segment segment = pass.segments.current();
        int start = segment.offset;
        if (isPrefix) {
            pass.segments.store(Prefixes.named(word), 1);
            pass.statements.carryOut(line);
        } else if (word.equals("ret")) {
            pass.procedures.leave(line.rest());
            return true;
        } else {
            withOperands(word.equals("retn") ? "ret" : word, line);
        }
        segment.lines.add(new Segment.Line(start, pass.cursor.place(), line.text));
        return true;
    }

    /** DOS starts an .exe with DS at its program segment prefix, and not at its data. */
    void lintDataSegment() {
        if (pass.reader.options.lint
                && firstDataUse != Positions.NONE
                && !loadsDataSegment
                && pass.unit.entry != null
                && !pass.unit.looksLikeCom
                && !pass.model.isFlat()) {
            pass.diagnostics.warningAt(
                    firstDataUse,
                    "this uses the program's data, but DS is never loaded, and so points elsewhere"
                            + "\nstart with mov ax, @data (or the data segment's name), and then mov ds, ax");
        }
    }

    private void withOperands(String name, Scanner line) {
        List<Value> operands = new ArrayList<>();
        List<int[]> spans = new ArrayList<>();
        while (!line.atEnd() && (operands.isEmpty() || line.accept(',') || takesList(name))) {
            line.peek();
            int start = line.at;
            operands.add(pass.expressions.read(line));
            if (pass.machine.jumps(name) && line.accept(':')) {
                operands.add(pass.expressions.read(line));
                spans.add(new int[] {start, line.at});
            }
            spans.add(new int[] {start, line.at});
        }
        line.expectEnd();
        Value last = operands.isEmpty() ? Value.of(0) : operands.get(operands.size() - 1);
        boolean repeatsShift = Text.hasWord(SHIFTS, name)
                && pass.flavour == Flavour.TASM
                && !pass.machine.has("i186")
                && last.isConstant()
                && last.number > 1
                && last.number <= LONGEST_SHIFT;
        if (takesList(name) && operands.size() > 1) {
            operands.forEach(operand -> encode(name, List.of(operand), spans));
        } else if (repeatsShift) {
            Collections.nCopies((int) last.number, List.of(operands.get(0), Value.of(1)))
                    .forEach(once -> encode(name, once, spans));
        } else if (operands.size() == 1 && pass.machine.jumps(name) && isPlace(last)) {
            jump(name, last);
        } else {
            boolean popsNothing =
                    Text.hasWord("ret retf", name) && operands.size() == 1 && last.isConstant() && last.number == 0;
            encode(name, popsNothing ? List.of() : operands, spans);
        }
    }

    /** TASM pushes and pops several operands in one statement. */
    private boolean takesList(String name) {
        return pass.flavour == Flavour.TASM && Text.hasWord("push pop", name);
    }

    private boolean isPlace(Value value) {
        boolean isLabel = value.isCode() || (value.type == null && !value.isBracketed && value.segment == null);
        return value.isUnknown || (isLabel && !value.hasRegisters() && !value.isParagraph);
    }

    private void encode(String name, List<Value> operands, List<int[]> spans) {
        Instruction instruction = begin();
        for (int i = 0; i < operands.size(); i++) {
            Operand operand = instruction.add(spans.get(i)[0]);
            operand.end = spans.get(i)[1];
            describe(operand, operands.get(i), name, i);
        }
        Register destination = operands.isEmpty() ? null : operands.get(0).register;
        if (destination != null && destination.bank() == Bank.SEGMENT && !name.equals("push")) {
            if (destination.number() == Register.CS) {
                throw new SourceError("cs cannot be loaded like this\na far jump, call or return changes it");
            }
            loadsDataSegment |= destination.number() == Register.DS;
        }
        loadsDataSegment |= name.equals("lds");
        store(pass.machine.encode(name, Processors::howToEnable));
    }

    private Instruction begin() {
        values.clear();
        return pass.machine.begin();
    }

    private void describe(Operand operand, Value value, String name, int place) {
        values.put(operand, value);
        if (value.register != null) {
            operand.setRegister(value.register);
            return;
        }
        boolean mustBeMemory = name.equals("lea") || (place == 0 && !Text.hasWord("push int out ret retf enter", name));
        boolean inMemory = value.hasRegisters()
                || value.segment != null
                || (value.isAddress && !value.isCode())
                || (value.isBracketed
                        && (pass.flavour == Flavour.EMU8086
                                || pass.ideal
                                || mustBeMemory
                                || value.isAddress
                                || value.isCast))
                || (name.equals("lea") && place == 1);
        if (value.anchor != null || (value.isUnknown && inMemory)) {
            operand.leaveOpen();
        } else {
            operand.value.setConstant(value.number);
        }
        boolean usesData = value.anchor instanceof Segment segment
                && segment.frame() != pass.segments.current().frame()
                && !value.isParagraph
                && !value.isCode();
        firstDataUse = usesData && firstDataUse == Positions.NONE ? pass.cursor.position() : firstDataUse;
        if (inMemory) {
            describeAddress(operand, value, name, place);
            return;
        }
        operand.type = Operand.Type.IMMEDIATE;
        operand.size = value.isCast && value.type != null && !value.isCode() ? value.type.size() : 0;
        if (value.isBracketed) {
            pass.diagnostics.warning(
                    operand.start,
                    operand.end,
                    "MASM takes a number in brackets as just that number\nfor the memory at that address, write ds: before it");
        }
    }

    private void describeAddress(Operand operand, Value value, String name, int place) {
        operand.register = value.base;
        operand.index = value.index;
        operand.scale = value.scale;
        Type type = value.type != null ? value.type : pass.assumptions.typeAt(value.base);
        boolean jumps = pass.machine.jumps(name);
        operand.size = type == null || (type.isCode() && !jumps) || Text.hasWord("lgdt lidt sgdt sidt", name)
                ? 0
                : type.size();
        boolean isDestination =
                (place == 0 && Text.hasWord("movs stos scas ins", name)) || (place == 1 && name.equals("cmps"));
        boolean onStack =
                value.base != null && (value.base.number() == Register.BP || value.base.number() == Register.SP);
        int register = pass.assumptions.registerFor(
                value, onStack ? Register.SS : Register.DS, !isDestination && !name.equals("lea"));
        boolean isChosen = value.segment != null || (!isDestination && !name.equals("lea"));
        operand.segment = isChosen ? Register.segment(register) : null;
        if (value.isParagraph) {
            throw new SourceError(operand.start, operand.end, "a segment's name is not an address in it");
        }
    }

    private void jump(String name, Value target) {
        Segment here = pass.segments.current();
        boolean isLocal = target.anchor == here || target.isUnknown;
        boolean isFar = target.type != null && target.type.reach() == Type.Reach.FAR && Text.hasWord("call jmp", name);
        if (target.anchor == null && !target.isUnknown && !pass.model.isFlat()) {
            throw new SourceError("the target must be a label\nfor a distance from this instruction, write $+2");
        }
        if (isFar && (!isLocal || target.isCast)) {
            farJump(name, target);
            return;
        }
        if (target.anchor instanceof Segment other && other.frame() != here.frame()) {
            throw new SourceError("the target is in the segment " + Text.quote(other.name())
                    + ", which a near jump cannot reach\ndeclare it FAR, or write FAR PTR before it");
        }
        if (isFar && name.equals("call")) {
            pass.generate("push cs");
        }
        Operand operand = begin().add(0);
        operand.isTarget = true;
        operand.leaveOpen();
        values.put(operand, target);
        Code code = pass.machine.encode(name, Processors::howToEnable);
        boolean isLoop = name.startsWith("loop") || name.endsWith("cxz");
        boolean mayGrow = !target.isShort
                && (name.equals("jmp")
                        || (isLoop ? lengthensLoops || pass.flavour == Flavour.EMU8086 : lengthensConditions));
        if (code.hole(0).size == 1 && mayGrow) {
            boolean isForced = target.isCast || (target.anchor != null && !isLocal);
            code = pass.reader.jumpSizes.needsLongForm(here.offset + code.length, target) || isForced
                    ? pass.machine.lengthen(code)
                    : code;
        }
        store(code);
    }

    private void farJump(String name, Value target) {
        Instruction instruction = begin();
        for (int i = 0; i < 2; i++) {
            Operand operand = instruction.add(0);
            operand.type = Operand.Type.IMMEDIATE;
            operand.value.setConstant(0);
        }
        pass.segments.store(pass.machine.encode(name, Processors::howToEnable).bytes[0], 1);
        if (target.anchor == null) {
            pass.segments.store(0, Integer.BYTES);
        } else {
            pass.segments.store(target, Patch.Kind.POINTER);
        }
    }

    /** An instruction takes its room even if a value does not fit, so that later addresses are right. */
    private void store(Code code) {
        Segment segment = pass.segments.current();
        int end = segment.offset + code.length;
        int at = 0;
        try {
            for (int i = 0; i <= code.holeCount; i++) {
                for (; at < (i < code.holeCount ? code.hole(i).offset : code.length); at++) {
                    pass.segments.store(code.bytes[at], 1);
                }
                if (i < code.holeCount) {
                    fill(code.hole(i), end);
                    at += code.hole(i).size;
                }
            }
        } finally {
            segment.moveTo(Math.min(end, Segment.LARGEST));
        }
    }

    private void fill(Code.Hole hole, int end) {
        Value value = requireNonNull(values.get(hole.operand()));
        if (value.isUnknown) {
            pass.segments.store(0, hole.size);
        } else if (hole.relative && (value.anchor == null || value.anchor == pass.segments.current())) {
            long distance = value.number - end;
            if (hole.size == 1 && distance != (byte) distance) {
                long excess = distance > 0 ? distance - Byte.MAX_VALUE : Byte.MIN_VALUE - distance;
                throw new SourceError(
                        "the target is " + excess + " bytes too far for a short jump, which reaches 128 back and 127 on"
                                + "\njump to a nearby JMP instead; in the place of LOOP, use DEC CX and JNZ");
            }
            pass.segments.store(distance, hole.size);
        } else if (hole.size == 1) {
            throw new SourceError(
                    hole.relative
                            ? "a short jump cannot leave its segment or its source"
                            : "an address has 16 bits, and this operand only 8");
        } else {
            pass.segments.store(
                    value,
                    hole.relative ? Patch.Kind.DISTANCE : value.isParagraph ? Patch.Kind.PARAGRAPH : Patch.Kind.OFFSET);
            pass.segments.store(0, hole.size - Short.BYTES);
        }
    }
}
