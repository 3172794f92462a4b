package dev.tenon.machine.score;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.layout.Relaxation;
import org.jspecify.annotations.Nullable;

/** An instruction of SCORE7 that has a form of each size, and takes the one that fills a word without a nop. */
final class Resizable extends Statement {
    private static final int SHORT_REACH = 256;

    private final Code narrow;
    private final Code wide;

    /** The label of a branch, which the short form has to reach. */
    private final @Nullable Expression target;

    private final boolean links;

    /** As in GNU as, a label that has once been out of reach stays so. */
    private boolean isFar;

    Resizable(Code written, Code twin, @Nullable Expression target, Assembly assembly) {
        super(written, true, assembly.position());
        narrow = written.size() == Code.HALF ? written : twin;
        wide = written.size() == Code.HALF ? twin : written;
        this.target = target;
        links = assembly.settings().links();
    }

    @Override
    boolean mayBeShort(Relaxation pass) {
        isFar = isFar || (target != null && !reaches(target, SHORT_REACH - 1, SHORT_REACH, links, pass));
        return !isFar;
    }

    @Override
    void choose(long address, Relaxation pass) {
        if (!mayBeShort(pass)) {
            code = wide;
        } else if (address % Code.WORD != 0) {
            code = narrow;
        } else if (next != null) {
            code = next.mayBeShort(pass) ? narrow : wide;
        }
    }
}
