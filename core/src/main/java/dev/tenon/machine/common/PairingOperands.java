package dev.tenon.machine.common;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Codec;

/** What the operands of a machine with a {@link PairingEncoder} need to choose between a short and a long form. */
public final class PairingOperands extends Operands {
    private final Assembly assembly;

    /** Whether the source has put the instruction in a pair. */
    boolean isPaired;

    /** Whether the instruction must be short, whatever its symbols are. */
    boolean isShort;

    /** Whether a register of the right bank has been refused, such as an odd one for a pair. */
    boolean hasUnsuitableRegister;

    public PairingOperands(Assembly assembly, OperandReader dialect, TableOptions options) {
        super(dialect, options.architecture(), options.features());
        this.assembly = assembly;
    }

    /** Makes the instruction short if its mnemonic says so, or it is in a pair. */
    public void chooseSize(boolean isMarkedShort) {
        isShort = isMarkedShort || isPaired;
    }

    /** A plus sign does not make a symbol of a register's name. */
    @Override
    protected boolean isRegister() {
        cursor().accept('+');
        return super.isRegister();
    }

    /** True if the number that was read last is an earlier label whose distance fits. */
    boolean reaches(Codec codec, int width, int wordSize) {
        Subsection here = assembly.sections().current();
        if (!value().isSymbol()
                || !value().symbol().isLabel()
                || value().symbol().fragment().subsection() != here) {
            return false;
        }
        Symbol label = value().symbol();
        long back = here.largestSizeFrom(label.fragment())
                - (label.value() - label.fragment().address());
        return codec.encode((value().addend() - back) & -wordSize, width) >= 0;
    }
}
