package dev.tenon.dialect.masm;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Which jumps need their long form. They start short and only ever grow, so the passes come to an end. */
final class JumpSizes {
    /** Until this pass the sizes of other instructions are still guesses. */
    private static final int FIRST_SURE_PASS = 3;

    /** From this pass on, a jump that is nearly out of reach grows too, so that long chains of them settle. */
    private static final int FIRST_HASTY_PASS = 40;

    private final BitSet isLong = new BitSet();
    private List<Integer> before = List.of();
    private List<Integer> offsets = new ArrayList<>();
    private int pass;
    private boolean settled;

    void beginPass(int number) {
        pass = number;
        settled = true;
        before = offsets;
        offsets = new ArrayList<>();
    }

    boolean areSettled() {
        return settled;
    }

    /** Decides for the next jump, given where its short form would end. A target ahead is where the last pass had it. */
    boolean needsLongForm(int end, Value target) {
        int number = offsets.size();
        offsets.add(end);
        boolean isStale = target.isForward || target.isUnknown;
        if (pass < FIRST_SURE_PASS) {
            settled = false;
            return false;
        }
        long distance = target.number - (isStale && number < before.size() ? before.get(number) : end);
        if (!isLong.get(number)
                && !target.isUnknown
                && (distance != (byte) distance || (pass >= FIRST_HASTY_PASS && isStale))) {
            isLong.set(number);
            settled = false;
        }
        return isLong.get(number);
    }
}
