package dev.tenon.machine.bfin;

import dev.tenon.isa.encode.Encoded;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.isa.match.Operands;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Cursor;
import dev.tenon.target.Register;
import java.util.ArrayList;
import java.util.List;

/** Up to three instructions that are issued together: one of 32 bits for the arithmetic units, and two accesses. */
final class ParallelIssue {
    /** In the first word: two half words follow. */
    static final long MARK = 0x08000000L;

    private static final long NO_OPERATION = 0xC0031800L;
    private static final String BANKS = "rpi";

    private final Operands operands;
    private final int firstSlot;
    private final int anySlot;
    private final int store;
    private final List<Encoded> accesses = new ArrayList<>();
    private final List<Encoded> operations = new ArrayList<>();

    /** A bit for each half of each data, pointer and index register. */
    private long written;

    ParallelIssue(InstructionTable table, Operands operands) {
        this.operands = operands;
        firstSlot = (int) table.trait("first-slot");
        anySlot = (int) table.trait("any-slot");
        store = (int) table.trait("store");
    }

    void clear() {
        accesses.clear();
        operations.clear();
        written = 0;
    }

    /** The part's text lies between the two places. */
    void add(Encoded part, int start, int end) {
        boolean isOperation = part.form().size() == 4 && part.bits() >>> 28 == NO_OPERATION >>> 28;
        if (!isOperation && part.bits() != 0 && !part.form().has(firstSlot | anySlot)) {
            throw new SourceError(Problem.INSTRUCTION, start, end, "this cannot be issued in parallel");
        }
        (isOperation ? operations : accesses).add(part);
        long own = writtenBy(start, end, part.form().mnemonic().equals("bitmux"));
        if ((own & written) != 0) {
            throw new SourceError(Problem.INSTRUCTION, start, end, "another part changes the same register");
        }
        written |= own;
    }

    /** A register is changed if it is assigned to, alone or in a pair, or if it is stepped. */
    private long writtenBy(int start, int end, boolean changesAll) {
        Cursor cursor = operands.cursor();
        operands.startStatement();
        long registers = 0;
        cursor.moveTo(start);
        boolean isInPair = cursor.next() == '(';
        while (cursor.at() < end) {
            int at = cursor.at();
            Register register = operands.register();
            int bank = register.bank().length() == 1 ? BANKS.indexOf(register.bank()) : -1;
            int next = cursor.next();
            boolean isStepped = (next == '+' || next == '-') && (cursor.peek(1) == next || cursor.peek(1) == '=');
            if (bank >= 0 && (changesAll || isInPair || isStepped || next == '=')) {
                long halves = operands.suffix().isEmpty() ? 3 : "lh".indexOf(operands.suffix()) + 1;
                registers |= halves << (16 * bank + 2 * register.number());
            }
            isInPair &= next != ')';
            cursor.moveTo(cursor.at() > at ? cursor.at() : Math.max(cursor.nameEnd(), at + 1));
        }
        return registers;
    }

    long bits() {
        if (operations.size() > 1 || accesses.size() > 2) {
            throw new SourceError(Problem.INSTRUCTION, "one instruction of 32 bits goes with at most two of 16");
        }
        Encoded first = accesses.get(0);
        Encoded second = accesses.get(accesses.size() - 1);
        long slots = first.bits() << 16;
        if (accesses.size() == 2) {
            if (first.form().has(firstSlot) && second.form().has(firstSlot)) {
                throw new SourceError(Problem.INSTRUCTION, "one of two accesses must go through an index register");
            }
            if (first.form().has(store) && second.form().has(store)) {
                throw new SourceError(Problem.INSTRUCTION, "only one part may be a store");
            }
            slots = second.form().has(firstSlot) ? (second.bits() << 16) | first.bits() : slots | second.bits();
        }
        return (((operations.isEmpty() ? NO_OPERATION : operations.get(0).bits()) | MARK) << 32) | slots;
    }
}
