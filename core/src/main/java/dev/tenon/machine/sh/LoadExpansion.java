package dev.tenon.machine.sh;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Evaluator;
import dev.tenon.assembly.layout.Fragment;
import dev.tenon.assembly.layout.Relaxation;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.text.Text;

/** A movi of a value that is not known at once. */
final class LoadExpansion extends Expansion {
    LoadExpansion(Assembly assembly, long bits, Value value) {
        super(assembly, bits, value);
    }

    @Override
    protected long resize(Fragment fragment, Relaxation pass) {
        return Math.max(fragment.tailSize(), (long) SIZE * Math.min(value.parts(), partsNeeded(fragment, pass)));
    }

    /** As in GNU as, only a number, or the distance from here to a label of this section, may take fewer than all. */
    private int partsNeeded(Fragment fragment, Relaxation pass) {
        Evaluator evaluator = pass.evaluator();
        Symbol added = value.expression().added();
        Symbol subtracted = value.expression().subtracted();
        if (added == null || !evaluator.evaluate(added)) {
            return value.parts();
        }
        Symbol label = evaluator.base();
        long number = evaluator.offset() + value.expression().addend();
        if (subtracted == null || label == null) {
            return subtracted == null && label == null ? partsOf(number) : value.parts();
        }
        boolean isNear = label.isLabelIn(fragment.section()) && !part(0, false).needsRelocation(label);
        Symbol here = value.countsFromHere() && evaluator.evaluate(subtracted) ? evaluator.base() : null;
        if (!isNear || here == null || !here.isLabel()) {
            return value.parts();
        }
        return partsOf(number + pointerTo(label, fragment, pass) - pointerTo(here, fragment, pass));
    }

    /** The global offset table's name, or a symbol with @PLT, stands for a distance from the first instruction. */
    @Override
    protected void settle(Fragment fragment, Assembly unused) {
        int count = (int) fragment.tailSize() / SIZE;
        boolean isDistance = Text.hasWord("GOTPC PLT", value.table());
        for (int i = 0; i < count; i++) {
            addFixup(fragment, i * SIZE, part(count - 1 - i, false), isDistance ? i * SIZE : 0);
        }
    }

    @Override
    protected void write(Fragment fragment, byte[] content, int at) {
        for (int offset = 0; offset < fragment.tailSize(); offset += SIZE) {
            put(content, at + offset, offset == 0 ? bits : bits ^ MOVI ^ SHORI);
        }
    }
}
