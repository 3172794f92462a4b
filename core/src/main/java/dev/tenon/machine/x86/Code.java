package dev.tenon.machine.x86;
import dev.tenon.source.Memory;
import org.jspecify.annotations.Nullable;
import static java.util.Objects.requireNonNull;

/** The bytes of one instruction, with zeros where a value is not known yet. It is reused. */
public final class Code {
    /** Bytes that wait for the value of an operand. */
    public static final class Hole {
        public int offset;
        public int size;

        /** True if they hold a distance from the end of the instruction. */
        public boolean relative;
        boolean signed;
        private @Nullable Operand operand;

        public Operand operand() {
            return requireNonNull(operand);
        }
    }

    /** More than the processor takes, since the source may pile up prefixes. */
    private static final int ROOM = 32;
    private static final int MOST_HOLES = 3;

    public final byte[] bytes = new byte[ROOM];
    public int length;
    public int holeCount;
    private final Hole[] holes = new Hole[MOST_HOLES];

    /** How many bytes come before the opcode or its escape. */
    int prefixLength;

    public Code() {
        for (int i = 0; i < MOST_HOLES; i++) {
            holes[i] = new Hole();
        }
    }

    public Hole hole(int index) {
        return holes[index];
    }

    void clear() {
        length = 0;
        holeCount = 0;
    }

    void add(int value) {
        bytes[length++] = (byte) value;
    }

    void add(long value, int size) {
        Memory.putLong(bytes, length, value);
        length += size;
    }

    void addHole(Operand operand, int size, boolean relative, boolean signed) {
        Hole hole = holes[holeCount++];
        hole.operand = operand;
        hole.offset = length;
        hole.size = size;
        hole.relative = relative;
        hole.signed = signed;
        add(0, size);
    }
}
