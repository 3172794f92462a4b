package dev.tenon.machine.pdp11;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.machine.common.DescribedData;
import dev.tenon.machine.common.TableMachine;
import dev.tenon.machine.common.TableOptions;

/** The directive {@code .even}, and long words whose value is not known at once. */
final class Pdp11Machine extends TableMachine {
    private final LongWord longWord = new LongWord();

    Pdp11Machine(Assembly assembly, TableOptions options, InstructionEncoder encoder) {
        super(assembly, options, encoder);
    }

    @Override
    protected Directive directive(String name) {
        return () -> assembly.emitter().alignWithZeros(1);
    }

    @Override
    public boolean storeUnknownValue(Expression value, int size) {
        if (size == 4) {
            assembly.emitter().integer(0, 2);
            assembly.emitter().relocated(longWord, value, 2);
        }
        return size == 4;
    }

    /** It stands at the low word, which comes second and is all that an address needs. */
    private final class LongWord extends DescribedData {
        LongWord() {
            super(4, "", operands);
        }

        @Override
        public void resolve(FixupSite site) {
            site.store(-2, assembly.emitter().inOrder(site.value(), 4), 4);
        }
    }
}
