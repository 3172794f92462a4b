package dev.tenon.machine.score;

import dev.tenon.assembly.layout.Fragment;
import dev.tenon.assembly.layout.Relaxation;
import java.util.function.BooleanSupplier;

/** An expansion that depends on what a symbol turns out to be. */
final class Either extends Statement {
    private final Code special;
    private final BooleanSupplier isSpecial;

    Either(Code usual, Code special, BooleanSupplier isSpecial, boolean alignsWords, long position) {
        super(usual, alignsWords, position);
        this.special = special;
        this.isSpecial = isSpecial;
    }

    @Override
    protected long firstSize(Fragment fragment, Relaxation pass) {
        if (isSpecial.getAsBoolean()) {
            code = special;
        }
        return code.size();
    }
}
