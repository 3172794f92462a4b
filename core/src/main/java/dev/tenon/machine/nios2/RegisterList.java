package dev.tenon.machine.nios2;

import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.target.Register;
import dev.tenon.target.RegisterFile;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Registers in braces, in the order in which they are moved.
 *
 * @param isSaved true for push.n and pop.n: ra, perhaps fp, and perhaps a run from r16. False for a block of ldwm or stwm
 */
record RegisterList(RegisterFile file, boolean isSaved, boolean ascends) implements OperandKind<Operands> {
    private static final long FRAME_POINTER = 1L << 28;
    private static final long RETURN_ADDRESS = 1L << 31;

    /** A block has twelve bits, under one that chooses between r2 to r13, and r14 to r23 with fp and ra. */
    static long ofBlock(long bits) {
        if (bits >> 12 == 0) {
            return bits << 2;
        }
        return ((bits & 0x3FF) << 14) | ((bits >> 10 & 1) * FRAME_POINTER) | ((bits >> 11 & 1) * RETURN_ADDRESS);
    }

    private long registersOf(long bits) {
        if (!isSaved) {
            return ofBlock(bits);
        }
        long run = bits >> 4 == 0 ? 0 : ((2L << (bits & 7)) - 1) << 16;
        return run | ((bits >> 3 & 1) * FRAME_POINTER) | RETURN_ADDRESS;
    }

    private long bitsOf(long registers) {
        long frame = registers >> 28 & 1;
        int run = Long.bitCount(registers >> 16 & 0xFF);
        if (isSaved) {
            return (run == 0 ? 0 : 0x10 | (run - 1)) | (frame << 3);
        }
        return registers >> 14 == 0
                ? registers >> 2
                : 0x1000 | ((registers >> 31) << 11) | (frame << 10) | (registers >> 14 & 0x3FF);
    }

    @Override
    public long parse(Operands operands, int width) {
        if (!operands.cursor().accept('{')) {
            return MISMATCH;
        }
        long registers = 0;
        boolean isInOrder = true;
        do {
            Register register = operands.register();
            if (!register.bank().equals("r")) {
                return MISMATCH;
            }
            long bit = 1L << register.number();
            isInOrder &= ascends ? bit > registers : registers == 0 || bit < Long.lowestOneBit(registers);
            registers |= bit;
        } while (operands.cursor().accept(','));
        if (!operands.cursor().accept('}')) {
            return MISMATCH;
        }
        return isInOrder && registersOf(bitsOf(registers)) == registers ? bitsOf(registers) : UNSUITABLE;
    }

    @Override
    public @Nullable String print(long bits, int width) {
        long registers = registersOf(bits);
        List<String> names = new ArrayList<>();
        for (long rest = registers; rest != 0; rest &= rest - 1) {
            names.add(ascends ? names.size() : 0, file.namesOf("r").get(Long.numberOfTrailingZeros(rest)));
        }
        return registers == 0 || bitsOf(registers) != bits ? null : "{" + String.join(", ", names) + "}";
    }

    @Override
    public String describe(int width) {
        String which =
                isSaved ? "perhaps a run from r16, perhaps fp, and ra" : "of r2 to r13, or of r14 to r23, fp and ra";
        return "registers in braces, in " + (ascends ? "ascending" : "descending") + " order: " + which;
    }

    @Override
    public String placeholder(String label) {
        return "{registers}";
    }
}
