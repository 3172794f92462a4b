package dev.tenon.cli.dos;

import static dev.tenon.cli.dos.State.BP;
import static dev.tenon.cli.dos.State.BX;
import static dev.tenon.cli.dos.State.CS;
import static dev.tenon.cli.dos.State.DI;
import static dev.tenon.cli.dos.State.DS;
import static dev.tenon.cli.dos.State.SI;
import static dev.tenon.cli.dos.State.SS;
import static dev.tenon.cli.dos.State.WORD;

/** Fetches the bytes of an instruction, and finds the operands that its ModRM byte names. */
final class Operands {
    static final int NO_OVERRIDE = -1;

    private static final int FIELD = 7;
    private static final int REG_SHIFT = 3;
    private static final int MOD_SHIFT = 6;
    private static final int IS_REGISTER = 3;
    private static final int DIRECT = 6;

    /** The one or two registers of each form of address. */
    private static final int[] BASES = {BX, BX, BP, BP, SI, DI, BP, BX};

    private static final int[] INDEXES = {SI, DI, SI, DI};

    /** The segment register that a prefix has chosen. */
    int override = NO_OVERRIDE;

    /** The reg field, and the address if the other operand is in memory. */
    int reg;

    int paragraph;
    int offset;

    private final State state;
    private int mod;
    private int rm;

    Operands(State state) {
        this.state = state;
    }

    int fetch(boolean wide) {
        int value = state.read(state.segments[CS], state.ip, wide);
        state.ip = (state.ip + (wide ? Short.BYTES : 1)) & WORD;
        return value;
    }

    int fetchSignedByte() {
        return (byte) fetch(false);
    }

    /** The paragraph of the segment that an access is in. */
    int segment(int usual) {
        return state.segments[override == NO_OVERRIDE ? usual : override];
    }

    void decode() {
        int modRm = fetch(false);
        mod = modRm >> MOD_SHIFT;
        reg = modRm >> REG_SHIFT & FIELD;
        rm = modRm & FIELD;
        boolean isDirect = mod == 0 && rm == DIRECT;
        int displacement = mod == 1 ? fetchSignedByte() : mod == 2 || isDirect ? fetch(true) : 0;
        offset = (displacement
                        + (isDirect ? 0 : state.registers[BASES[rm]])
                        + (rm < INDEXES.length ? state.registers[INDEXES[rm]] : 0))
                & WORD;
        paragraph = segment(BASES[rm] == BP && !isDirect ? SS : DS);
    }

    int get(boolean wide) {
        return mod == IS_REGISTER ? state.register(rm, wide) : state.read(paragraph, offset, wide);
    }

    void set(boolean wide, int value) {
        if (mod == IS_REGISTER) {
            state.setRegister(rm, wide, value);
        } else {
            state.write(paragraph, offset, wide, value);
        }
    }

    /** The second word of a far pointer or of bounds. */
    int secondWord() {
        if (mod == IS_REGISTER) {
            throw Stop.fault("these bytes are no instruction: a register stands where only memory can");
        }
        return state.read(paragraph, offset + Short.BYTES, true);
    }
}
