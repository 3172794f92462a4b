package dev.tenon.machine.score;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.layout.Relaxation;
import dev.tenon.assembly.symbol.Symbol;

/** A branch of SCORE3 with nine bits for its distance, which becomes longer code if they are too few. */
final class ShortBranch extends Statement {
    private static final int REACH = 512;

    private final Code far;
    private final Expression target;
    private final boolean links;

    /** The longer code for a distance that only the linker knows. */
    private final Code linked;

    ShortBranch(Code near, Code far, Code linked, Expression target, Assembly assembly) {
        super(near, false, assembly.position());
        this.far = far;
        this.linked = linked;
        this.target = target;
        links = assembly.settings().links();
    }

    /** In an object, a branch of 16 bits to a global label stays as it is. */
    @Override
    void choose(long address, Relaxation pass) {
        Symbol label = target.symbol();
        boolean isGlobal = !label.isLabel() || label.has(Symbol.GLOBAL);
        boolean stays = isGlobal && !links && code.size() == Code.HALF;
        if (!stays && !reaches(target, REACH, REACH, links, pass)) {
            code = isGlobal || !isInOwnSection(label) ? linked : far;
        }
    }
}
