package dev.tenon.machine.tic6x;

import dev.tenon.assembly.PlainFrame;
import dev.tenon.assembly.expression.Leb128;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Bytes;
import java.util.ArrayList;
import java.util.List;

/** Where a function has saved its registers, and the unwinding opcodes of the C6000 ABI that say so. */
final class FrameLayout {
    /** DWARF's numbers for the registers that can be restored, in the ABI's order: a15, b15 to b10, b3, a14 to a10. */
    private static final List<Integer> REGISTERS = List.of(15, 31, 30, 29, 28, 27, 26, 19, 14, 13, 12, 11, 10);

    private static final int FRAME_POINTER = 15;
    private static final int STACK_POINTER = 31;
    private static final int LINK = 19;
    private static final int DOUBLEWORD = 8;
    private static final int WORD = 4;
    private static final int MOST_SLOTS = 512;

    private static final int LARGEST_STEP = 0x200;
    private static final int FROM_FRAME_POINTER = 0x7F;
    private static final int POP = 0x8000;
    private static final int POP_COMPACT = 0xA000;
    private static final int POP_SLOTS = 0xC0;
    private static final int MOVE_FRAME_POINTER = 0xD0;
    private static final int LARGE_STEP = 0xD2;
    private static final int RETURN_TO = 0xE0;
    private static final int EMPTY_SLOT = 0xF;
    static final int RETURN = RETURN_TO | 7;

    /** Whether the registers lie in order in words; or in doublewords, which only pairs share. */
    final boolean isStandard;

    final boolean isCompact;

    private final List<PlainFrame.Saved> saved = new ArrayList<>();
    private final boolean bigEndian;
    private final boolean usesFramePointer;
    private final int returnRegister;
    private final int mask;

    /** What is added to the stack pointer before the registers are restored. */
    private final long increment;

    FrameLayout(PlainFrame frame, boolean bigEndian) {
        this.bigEndian = bigEndian;
        usesFramePointer = frame.frameRegister() == FRAME_POINTER;
        if (usesFramePointer ? frame.size() != 0 : frame.frameRegister() != STACK_POINTER) {
            throw fault("the frame must be at a15, or at an offset from b15");
        }
        returnRegister = numberOf(frame.returnRegister());
        int bits = 0;
        for (PlainFrame.Saved register : frame.saved()) {
            bits |= bitOf(register.register());
            saved.add(register);
            if (register.register() == frame.returnRegister() && register.register() != LINK) {
                throw fault("the return address is in a register that is restored first");
            }
        }
        mask = bits;
        saved.sort((left, right) -> numberOf(left.register()) - numberOf(right.register()));
        isStandard = liesInOrder(false);
        isCompact = saved.isEmpty() || (!isStandard && liesInOrder(true));
        long lowest = 0;
        for (PlainFrame.Saved register : saved) {
            lowest = Math.min(lowest, register.offset());
        }
        boolean isPopped = (isStandard || isCompact) && !saved.isEmpty();
        long popped = isPopped ? (DOUBLEWORD - lowest) & -DOUBLEWORD : 0;
        increment = usesFramePointer ? 0 : frame.size() - popped;
        if (increment < 0 || increment % DOUBLEWORD != 0) {
            throw fault("the frame must hold its registers, and be a multiple of 8 bytes");
        }
    }

    private static int bitOf(int register) {
        return 1 << (REGISTERS.size() - 1 - numberOf(register));
    }

    private static int numberOf(int register) {
        int number = REGISTERS.indexOf(register);
        if (number < 0) {
            throw fault("the unwinder cannot restore the register " + register);
        }
        return number;
    }

    static SourceError fault(String reason) {
        return new SourceError(Problem.DIRECTIVE, reason);
    }

    private boolean liesInOrder(boolean compact) {
        long next = 0;
        for (int i = 0; i < saved.size(); i++) {
            boolean isPair = next % DOUBLEWORD != 0
                    && i + 1 < saved.size()
                    && saved.get(i).register() % 2 == 1
                    && saved.get(i + 1).register() == saved.get(i).register() - 1;
            if (isPair) {
                long upper = saved.get(bigEndian ? i + 1 : i).offset();
                if (upper != next || saved.get(bigEndian ? i : i + 1).offset() != next - WORD) {
                    return false;
                }
                i++;
                next -= WORD;
            } else {
                next = compact ? next & -DOUBLEWORD : next;
                if (saved.get(i).offset() != next) {
                    return false;
                }
            }
            next -= WORD;
        }
        return true;
    }

    boolean fitsInWord() {
        return increment / DOUBLEWORD < FROM_FRAME_POINTER;
    }

    /** The 24 bits for the routines 3 and 4. */
    long word() {
        long steps = usesFramePointer ? FROM_FRAME_POINTER : increment / DOUBLEWORD;
        return (steps << (REGISTERS.size() + 4)) | ((long) mask << 4) | returnRegister;
    }

    Bytes opcodes() {
        Bytes out = new Bytes();
        if ((RETURN_TO | returnRegister) != RETURN) {
            out.add(RETURN_TO | returnRegister);
        }
        if (usesFramePointer) {
            out.add(MOVE_FRAME_POINTER);
        } else if (increment > 2 * LARGEST_STEP) {
            out.add(LARGE_STEP);
            Leb128.add(out, ((increment - (2 * LARGEST_STEP)) / DOUBLEWORD) - 1, false);
        } else {
            for (long left = increment; left > 0; left -= LARGEST_STEP) {
                out.add((int) (Math.min(left, LARGEST_STEP) / DOUBLEWORD) - 1);
            }
        }
        if (!isStandard && !isCompact) {
            addSlots(out);
        } else if (mask != 0) {
            out.addInteger((isStandard ? POP : POP_COMPACT) | mask, 2, true);
        }
        return out;
    }

    /** Names the register in each word of the frame, two to a byte. */
    private void addSlots(Bytes out) {
        out.add(POP_SLOTS | saved.size());
        int left = saved.size();
        for (int slot = 0; left > 0; slot += 2) {
            if (slot >= MOST_SLOTS) {
                throw fault("the registers are saved too far apart, or outside the frame");
            }
            int first = numberIn(slot);
            int second = numberIn(slot + 1);
            left -= (first == EMPTY_SLOT ? 0 : 1) + (second == EMPTY_SLOT ? 0 : 1);
            out.add((first << 4) | second);
        }
    }

    private int numberIn(int slot) {
        for (PlainFrame.Saved register : saved) {
            if (register.offset() == (long) -slot * WORD) {
                return numberOf(register.register());
            }
        }
        return EMPTY_SLOT;
    }
}
