package dev.tenon.cli.dos;

import static dev.tenon.cli.dos.State.AH;
import static dev.tenon.cli.dos.State.AX;
import static dev.tenon.cli.dos.State.BP;
import static dev.tenon.cli.dos.State.BX;
import static dev.tenon.cli.dos.State.BYTE;
import static dev.tenon.cli.dos.State.CARRY;
import static dev.tenon.cli.dos.State.CS;
import static dev.tenon.cli.dos.State.CX;
import static dev.tenon.cli.dos.State.DI;
import static dev.tenon.cli.dos.State.DIRECTION;
import static dev.tenon.cli.dos.State.DS;
import static dev.tenon.cli.dos.State.DX;
import static dev.tenon.cli.dos.State.ES;
import static dev.tenon.cli.dos.State.INTERRUPTS;
import static dev.tenon.cli.dos.State.OVERFLOW;
import static dev.tenon.cli.dos.State.SI;
import static dev.tenon.cli.dos.State.SP;
import static dev.tenon.cli.dos.State.SS;
import static dev.tenon.cli.dos.State.TRAP;
import static dev.tenon.cli.dos.State.WORD;
import static dev.tenon.cli.dos.State.ZERO;

import java.util.Arrays;

/** Carries out the instructions of the 8086 and the 80186. The switches are the processor's opcode map. */
final class Processor86 {
    static final int DIVIDE_ERROR = 0;
    static final int SINGLE_STEP = 1;
    static final int BREAKPOINT = 3;
    static final int OVERFLOW_TRAP = 4;
    static final int OUT_OF_BOUNDS = 5;

    private static final int REPEAT = 0xF3;
    private static final int REPEAT_UNEQUAL = 0xF2;
    private static final int LOCK = 0xF0;
    private static final int LOW_BITS = 7;
    private static final int ROW_SHIFT = 3;
    private static final int DEEPEST_FRAME = 31;

    private final State state;
    private final Arithmetic86 arithmetic;
    private final Operands operands;
    private final int[] registers;
    private int repeat;

    Processor86(State state) {
        this.state = state;
        arithmetic = new Arithmetic86(state);
        operands = new Operands(state);
        registers = state.registers;
    }

    void step() {
        boolean traps = state.has(TRAP);
        operands.override = Operands.NO_OVERRIDE;
        repeat = 0;
        int opcode = operands.fetch(false);
        for (int count = 0; count <= WORD && isPrefix(opcode); count++) {
            opcode = operands.fetch(false);
        }
        boolean wide = opcode % 2 != 0;
        int low = opcode & LOW_BITS;
        switch (opcode & ~LOW_BITS) {
            case 0x00, 0x08, 0x10, 0x18, 0x20, 0x28, 0x30, 0x38 -> firstRows(opcode, wide);
            case 0x40, 0x48 -> registers[low] = arithmetic.step(registers[low], opcode >= 0x48, true);
            case 0x50 -> state.push(registers[low] - (low == SP ? Short.BYTES : 0));
            case 0x58 -> state.setRegister(low, true, state.pop());
            case 0x60, 0x68 -> of186(opcode);
            case 0x70, 0x78 -> jumpIf(arithmetic.holds(opcode - 0x70));
            case 0x80, 0x88 -> withModRm(opcode, wide);
            case 0x90 -> {
                int value = registers[low];
                registers[low] = registers[AX];
                registers[AX] = value;
            }
            case 0xB0, 0xB8 -> state.setRegister(low, opcode >= 0xB8, operands.fetch(opcode >= 0xB8));
            case 0x98, 0xA0, 0xA8 -> onAccumulator(opcode, wide);
            case 0xD8 -> throw Stop.unsupported("the floating-point unit");
            case 0xF0, 0xF8 -> lastRows(opcode, wide);
            default -> control(opcode, wide);
        }
        if (traps && state.has(TRAP)) {
            state.interrupt(SINGLE_STEP);
        }
    }

    private boolean isPrefix(int opcode) {
        switch (opcode) {
            case 0x26, 0x2E, 0x36, 0x3E -> operands.override = opcode >> ROW_SHIFT & DS;
            case REPEAT, REPEAT_UNEQUAL -> repeat = opcode;
            default -> {
                return opcode == LOCK;
            }
        }
        return true;
    }

    /** The eight operations of arithmetic and logic; the last two columns push segments and adjust decimals. */
    private void firstRows(int opcode, boolean wide) {
        int row = opcode >> ROW_SHIFT;
        switch (opcode & LOW_BITS) {
            case 0, 1 -> {
                operands.decode();
                calculate(row, state.register(operands.reg, wide), wide);
            }
            case 2, 3 -> {
                operands.decode();
                calculateInto(row, operands.reg, operands.get(wide), wide);
            }
            case 4, 5 -> calculateInto(row, AX, operands.fetch(wide), wide);
            default -> {
                switch (opcode) {
                    case 0x06, 0x0E, 0x16, 0x1E -> state.push(state.segments[row]);
                    case 0x07, 0x17, 0x1F -> state.segments[row] = state.pop();
                    case 0x27, 0x2F -> arithmetic.adjustPacked(opcode == 0x2F);
                    case 0x37, 0x3F -> arithmetic.adjustUnpacked(opcode == 0x3F);
                    default -> throw unknown(opcode);
                }
            }
        }
    }

    private void calculate(int operation, int right, boolean wide) {
        int result = arithmetic.apply(operation, operands.get(wide), right, wide);
        if (operation != Arithmetic86.COMPARE) {
            operands.set(wide, result);
        }
    }

    private void calculateInto(int operation, int register, int right, boolean wide) {
        int result = arithmetic.apply(operation, state.register(register, wide), right, wide);
        if (operation != Arithmetic86.COMPARE) {
            state.setRegister(register, wide, result);
        }
    }

    private void of186(int opcode) {
        switch (opcode) {
            case 0x60 -> Arrays.stream(registers.clone()).forEach(state::push);
            case 0x61 -> {
                for (int number = DI; number >= AX; number--) {
                    int value = state.pop();
                    registers[number] = number == SP ? registers[SP] : value;
                }
            }
            case 0x62 -> {
                operands.decode();
                short index = (short) registers[operands.reg];
                interruptIf(index < (short) operands.get(true) || index > (short) operands.secondWord(), OUT_OF_BOUNDS);
            }
            case 0x68, 0x6A -> state.push(opcode == 0x68 ? operands.fetch(true) : operands.fetchSignedByte());
            case 0x69, 0x6B -> {
                operands.decode();
                int factor = opcode == 0x69 ? operands.fetch(true) : operands.fetchSignedByte();
                state.setRegister(operands.reg, true, arithmetic.multiply(operands.get(true), factor, true, true));
            }
            case 0x6C, 0x6D, 0x6E, 0x6F -> throw port(registers[DX]);
            default -> throw unknown(opcode);
        }
    }

    private void withModRm(int opcode, boolean wide) {
        operands.decode();
        int reg = operands.reg;
        switch (opcode) {
            case 0x80, 0x81, 0x82 -> calculate(reg, operands.fetch(wide), wide);
            case 0x83 -> calculate(reg, operands.fetchSignedByte() & WORD, true);
            case 0x84, 0x85 -> arithmetic.apply(Arithmetic86.AND, operands.get(wide), state.register(reg, wide), wide);
            case 0x86, 0x87 -> {
                int value = operands.get(wide);
                operands.set(wide, state.register(reg, wide));
                state.setRegister(reg, wide, value);
            }
            case 0x88, 0x89 -> operands.set(wide, state.register(reg, wide));
            case 0x8A, 0x8B -> state.setRegister(reg, wide, operands.get(wide));
            case 0x8D -> registers[reg] = operands.offset;
            case 0x8F -> operands.set(true, state.pop());
            default -> {
                if (reg > DS) {
                    throw unknown(opcode);
                } else if (opcode == 0x8C) {
                    operands.set(true, state.segments[reg]);
                } else {
                    state.segments[reg] = operands.get(true);
                }
            }
        }
    }

    private void onAccumulator(int opcode, boolean wide) {
        switch (opcode) {
            case 0x98 -> state.setRegister(AX, true, (byte) registers[AX]);
            case 0x99 -> state.setRegister(DX, true, (short) registers[AX] >> Short.SIZE);
            case 0x9A -> goFar(operands.fetch(true), operands.fetch(true), true);
            // WAIT has no floating-point unit to wait for.
            case 0x9B -> {}
            case 0x9C -> state.push(state.flags);
            case 0x9D -> state.setFlags(state.pop());
            case 0x9E -> state.setFlags((state.flags & ~BYTE) | state.register(AH, false));
            case 0x9F -> state.setRegister(AH, false, state.flags);
            case 0xA0, 0xA1 ->
                state.setRegister(AX, wide, state.read(operands.segment(DS), operands.fetch(true), wide));
            case 0xA2, 0xA3 -> state.write(operands.segment(DS), operands.fetch(true), wide, registers[AX]);
            case 0xA8, 0xA9 -> arithmetic.apply(Arithmetic86.AND, state.register(AX, wide), operands.fetch(wide), wide);
            default -> repeatString(opcode & ~1, wide);
        }
    }

    private void repeatString(int operation, boolean wide) {
        boolean compares = operation == 0xA6 || operation == 0xAE;
        while (repeat == 0 || registers[CX] != 0) {
            string(operation, wide);
            registers[CX] -= repeat == 0 ? 0 : 1;
            if (repeat == 0 || (compares && state.has(ZERO) != (repeat == REPEAT))) {
                return;
            }
        }
    }

    private void string(int operation, boolean wide) {
        int step = (state.has(DIRECTION) ? -1 : 1) * (wide ? Short.BYTES : 1);
        boolean fromMemory = operation != 0xAA && operation != 0xAE;
        int source = fromMemory ? state.read(operands.segment(DS), registers[SI], wide) : state.register(AX, wide);
        switch (operation) {
            case 0xA4, 0xAA -> state.write(state.segments[ES], registers[DI], wide, source);
            case 0xAC -> state.setRegister(AX, wide, source);
            default ->
                arithmetic.apply(
                        Arithmetic86.COMPARE, source, state.read(state.segments[ES], registers[DI], wide), wide);
        }
        state.setRegister(SI, true, registers[SI] + (fromMemory ? step : 0));
        state.setRegister(DI, true, registers[DI] + (operation == 0xAC ? 0 : step));
    }

    private void control(int opcode, boolean wide) {
        switch (opcode) {
            case 0xC0, 0xC1, 0xD0, 0xD1, 0xD2, 0xD3 -> {
                operands.decode();
                int count = opcode < 0xD0 ? operands.fetch(false) : opcode < 0xD2 ? 1 : registers[CX];
                operands.set(wide, arithmetic.shift(operands.reg, operands.get(wide), count, wide));
            }
            case 0xC2, 0xC3, 0xCA, 0xCB -> {
                int dropped = wide ? 0 : operands.fetch(true);
                state.ip = state.pop();
                state.segments[CS] = opcode >= 0xCA ? state.pop() : state.segments[CS];
                state.setRegister(SP, true, registers[SP] + dropped);
            }
            case 0xC4, 0xC5 -> {
                operands.decode();
                state.segments[wide ? DS : ES] = operands.secondWord();
                registers[operands.reg] = operands.get(true);
            }
            case 0xC6, 0xC7 -> {
                operands.decode();
                operands.set(wide, operands.fetch(wide));
            }
            case 0xC8 -> enter(operands.fetch(true), operands.fetch(false) & DEEPEST_FRAME);
            case 0xC9 -> {
                registers[SP] = registers[BP];
                registers[BP] = state.pop();
            }
            case 0xCC -> state.interrupt(BREAKPOINT);
            case 0xCD -> state.interrupt(operands.fetch(false));
            case 0xCE -> interruptIf(state.has(OVERFLOW), OVERFLOW_TRAP);
            case 0xCF -> state.returnFromInterrupt();
            case 0xD4 -> splitDigits(operands.fetch(false));
            case 0xD5 ->
                registers[AX] =
                        arithmetic.describe(state.register(AH, false) * operands.fetch(false) + registers[AX], false);
            case 0xD6 -> state.setRegister(AX, false, state.has(CARRY) ? BYTE : 0);
            case 0xD7 ->
                state.setRegister(
                        AX, false, state.read(operands.segment(DS), registers[BX] + state.register(AX, false), false));
            case 0xE0, 0xE1, 0xE2 -> {
                state.setRegister(CX, true, registers[CX] - 1);
                jumpIf(registers[CX] != 0 && (opcode == 0xE2 || state.has(ZERO) == wide));
            }
            case 0xE3 -> jumpIf(registers[CX] == 0);
            case 0xE8, 0xE9 -> goNear(operands.fetch(true) + state.ip, opcode == 0xE8);
            case 0xEA -> goFar(operands.fetch(true), operands.fetch(true), false);
            case 0xEB -> jumpIf(true);
            default -> throw port(opcode < 0xE8 ? operands.fetch(false) : registers[DX]);
        }
    }

    private void lastRows(int opcode, boolean wide) {
        switch (opcode) {
            // With no hardware to wake it, a halted processor has finished.
            case 0xF4 -> throw Stop.exit(0);
            case 0xF5 -> state.flags ^= CARRY;
            case 0xF6, 0xF7 -> unaryGroup(wide);
            case 0xF8, 0xF9 -> state.set(CARRY, wide);
            case 0xFA, 0xFB -> state.set(INTERRUPTS, wide);
            case 0xFC, 0xFD -> state.set(DIRECTION, wide);
            case 0xFE, 0xFF -> indirectGroup(opcode, wide);
            default -> throw unknown(opcode);
        }
    }

    private void unaryGroup(boolean wide) {
        operands.decode();
        int value = operands.get(wide);
        boolean withSign = operands.reg % 2 != 0;
        switch (operands.reg) {
            case 0, 1 -> arithmetic.apply(Arithmetic86.AND, value, operands.fetch(wide), wide);
            case 2 -> operands.set(wide, ~value);
            case 3 -> operands.set(wide, arithmetic.apply(Arithmetic86.SUBTRACT, 0, value, wide));
            case 4, 5 -> {
                int product = arithmetic.multiply(state.register(AX, wide), value, withSign, wide);
                state.setRegister(AX, true, product);
                state.setRegister(DX, true, wide ? product >> Short.SIZE : registers[DX]);
            }
            default -> interruptIf(!arithmetic.divide(value, withSign, wide), DIVIDE_ERROR);
        }
    }

    private void indirectGroup(int opcode, boolean wide) {
        operands.decode();
        int value = operands.get(wide);
        switch (wide || operands.reg <= 1 ? operands.reg : LOW_BITS) {
            case 0, 1 -> operands.set(wide, arithmetic.step(value, operands.reg == 1, wide));
            case 2, 4 -> goNear(value, operands.reg == 2);
            case 3, 5 -> goFar(value, operands.secondWord(), operands.reg == 3);
            case 6 -> state.push(value);
            default -> throw unknown(opcode);
        }
    }

    private void splitDigits(int base) {
        int value = state.register(AX, false);
        interruptIf(base == 0, DIVIDE_ERROR);
        if (base != 0) {
            registers[AX] = (value / base) << Byte.SIZE | arithmetic.describe(value % base, false);
        }
    }

    private void enter(int size, int depth) {
        state.push(registers[BP]);
        int frame = registers[SP];
        for (int level = 1; level <= depth; level++) {
            state.push(
                    level == depth ? frame : state.read(state.segments[SS], registers[BP] - level * Short.BYTES, true));
        }
        registers[BP] = frame;
        state.setRegister(SP, true, registers[SP] - size);
    }

    private void jumpIf(boolean taken) {
        int distance = operands.fetchSignedByte();
        state.ip = (state.ip + (taken ? distance : 0)) & WORD;
    }

    private void goNear(int offset, boolean calls) {
        if (calls) {
            state.push(state.ip);
        }
        state.ip = offset & WORD;
    }

    private void goFar(int offset, int paragraph, boolean calls) {
        if (calls) {
            state.push(state.segments[CS]);
        }
        goNear(offset, calls);
        state.segments[CS] = paragraph;
    }

    private void interruptIf(boolean condition, int number) {
        if (condition) {
            state.interrupt(number);
        }
    }

    private static Stop port(int number) {
        return Stop.unsupported("the I/O port %Xh".formatted(number));
    }

    private static Stop unknown(int opcode) {
        return Stop.unsupported(
                "the opcode %02Xh, which is no instruction of the 8086 or the 80186,".formatted(opcode));
    }
}
