package dev.tenon.cli.dos;

/** The registers and the memory of an 8086. */
final class State {
    static final int AX = 0;
    static final int CX = 1;
    static final int DX = 2;
    static final int BX = 3;
    static final int SP = 4;
    static final int BP = 5;
    static final int SI = 6;
    static final int DI = 7;

    /** The high halves, as instructions number them; the low ones have the numbers of their words. */
    static final int AH = 4;

    static final int CH = 5;
    static final int DH = 6;
    static final int BH = 7;

    static final int ES = 0;
    static final int CS = 1;
    static final int SS = 2;
    static final int DS = 3;

    static final int CARRY = 1;
    static final int PARITY = 1 << 2;
    static final int AUXILIARY = 1 << 4;
    static final int ZERO = 1 << 6;
    static final int SIGN = 1 << 7;
    static final int TRAP = 1 << 8;
    static final int INTERRUPTS = 1 << 9;
    static final int DIRECTION = 1 << 10;
    static final int OVERFLOW = 1 << 11;

    static final int BYTE = 0xFF;
    static final int WORD = 0xFFFF;
    static final int PARAGRAPH = 16;

    private static final int DEFINED_FLAGS = 0x0FD5;
    private static final int FLAGS_ALWAYS_SET = 0xF002;
    private static final int SIZE = 1 << 20;
    private static final int VIDEO_START = 0xA0000;
    private static final int VIDEO_END = 0xC0000;

    final int[] registers = new int[Byte.SIZE];
    final int[] segments = new int[DS + 1];
    final byte[] memory = new byte[SIZE];
    int ip;
    int flags = FLAGS_ALWAYS_SET | INTERRUPTS;

    static int address(int paragraph, int offset) {
        return (paragraph * PARAGRAPH + (offset & WORD)) & (SIZE - 1);
    }

    boolean has(int flag) {
        return (flags & flag) != 0;
    }

    void set(int flag, boolean on) {
        flags = on ? flags | flag : flags & ~flag;
    }

    void setFlags(int value) {
        flags = (value & DEFINED_FLAGS) | FLAGS_ALWAYS_SET;
    }

    int register(int number, boolean wide) {
        return wide ? registers[number] : registers[number % AH] >> (number / AH * Byte.SIZE) & BYTE;
    }

    void setRegister(int number, boolean wide, int value) {
        int shift = number / AH * Byte.SIZE;
        if (wide) {
            registers[number] = value & WORD;
        } else {
            registers[number % AH] = (registers[number % AH] & ~(BYTE << shift)) | (value & BYTE) << shift;
        }
    }

    /** A word at the end of a segment has its high byte at the start. */
    int read(int paragraph, int offset, boolean wide) {
        int low = memory[address(paragraph, offset)] & BYTE;
        return wide ? low | (memory[address(paragraph, offset + 1)] & BYTE) << Byte.SIZE : low;
    }

    void write(int paragraph, int offset, boolean wide, int value) {
        int address = address(paragraph, offset);
        if (address >= VIDEO_START && address < VIDEO_END) {
            throw Stop.unsupported("writing straight to video memory");
        }
        memory[address] = (byte) value;
        if (wide) {
            memory[address(paragraph, offset + 1)] = (byte) (value >> Byte.SIZE);
        }
    }

    void push(int value) {
        setRegister(SP, true, registers[SP] - Short.BYTES);
        write(segments[SS], registers[SP], true, value);
    }

    int pop() {
        int value = read(segments[SS], registers[SP], true);
        setRegister(SP, true, registers[SP] + Short.BYTES);
        return value;
    }

    void interrupt(int number) {
        push(flags);
        push(segments[CS]);
        push(ip);
        set(INTERRUPTS | TRAP, false);
        ip = read(0, number * Integer.BYTES, true);
        segments[CS] = read(0, number * Integer.BYTES + Short.BYTES, true);
    }

    void returnFromInterrupt() {
        ip = pop();
        segments[CS] = pop();
        setFlags(pop());
    }
}
