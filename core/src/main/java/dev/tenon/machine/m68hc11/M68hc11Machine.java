package dev.tenon.machine.m68hc11;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.MriMachine;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.machine.common.TableMachine;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;

/** A processor of the 68HC11 family, for one assembly: its directives, and the flags of its header. */
final class M68hc11Machine extends TableMachine implements MriMachine {
    private static final int LONG_INT = 1;
    private static final int LONG_DOUBLE = 2;
    private static final int HCS12 = 0x20;
    private static final int XGATE_RAM_OFFSET = 0x100;
    private static final int FAR_SYMBOL = 0x80;
    private static final int INTERRUPT_SYMBOL = 0x40;

    private final Instructions instructions;
    private int flags;
    private boolean isMri;

    M68hc11Machine(Assembly assembly, TableOptions options, Instructions instructions) {
        super(assembly, options, instructions);
        this.instructions = instructions;
        isMri = options.has("--mri");
        flags = (options.has("-mlong") ? LONG_INT : 0)
                | (options.has("-mshort-double") ? 0 : LONG_DOUBLE)
                | (options.has("-m68hcs12") || options.has("-mm9s12x") ? HCS12 : 0)
                | (options.has("--xgate-ramoffset") ? XGATE_RAM_OFFSET : 0);
    }

    @Override
    protected Directive directive(String name) {
        return switch (name) {
            case "relax" -> this::markGroup;
            case "mode" -> this::mode;
            default -> () -> markSymbols(name.equals("far") ? FAR_SYMBOL : INTERRUPT_SYMBOL);
        };
    }

    private void markGroup() {
        Expression label = new Expression();
        operands.dialect().expression(label);
        if (!label.isSymbol()) {
            throw new SourceError(Problem.DIRECTIVE, "expected the label that the group of instructions refers to");
        }
        instructions.mark("group-mark", label);
    }

    private void mode() {
        String mode = operands.cursor().rest();
        switch (mode) {
            case "mshort" -> flags &= ~LONG_INT;
            case "mlong" -> flags |= LONG_INT;
            case "mshort-double" -> flags &= ~LONG_DOUBLE;
            case "mlong-double" -> flags |= LONG_DOUBLE;
            default ->
                assembly.diagnostics()
                        .warning(Problem.DIRECTIVE, "the modes are mshort, mlong, mshort-double and mlong-double");
        }
    }

    private void markSymbols(int bit) {
        do {
            assembly.symbols().get(operands.dialect().name()).details().addMachineBits(bit);
        } while (operands.cursor().accept(','));
    }

    @Override
    public MriMachine mri() {
        return this;
    }

    @Override
    public boolean isMri() {
        return isMri;
    }

    @Override
    public void setMri(boolean isOn) {
        isMri = isOn;
        instructions.forgetStatements();
    }

    @Override
    public boolean nameRegisters(String name) {
        return false;
    }

    @Override
    public boolean hasShortReferences() {
        return true;
    }

    /** No address here has more than 16 bits. */
    @Override
    public void setShortReferences(boolean areShort) {}

    @Override
    public int objectFlags() {
        return flags;
    }
}
