package dev.tenon.machine.mmix;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.machine.common.DescribedData;
import dev.tenon.machine.common.TableMachine;
import dev.tenon.machine.common.TableOptions;

/** MMIX for one assembly. */
final class MmixMachine extends TableMachine {
    /** The section index of a symbol that stands for a register. */
    private static final int REGISTER_INDEX = 0xFF00;

    private final Instructions instructions;
    private final Names names;
    private final Statements statements;

    MmixMachine(Assembly assembly, TableOptions options, Instructions instructions) {
        super(assembly, options, instructions);
        this.instructions = instructions;
        names = new Names(assembly, operands, instructions.architecture);
        statements = new Statements(assembly, instructions, names);
        // The section of global registers comes before those of debugging information.
        assembly.addGeneratedSections(statements::sourceEnded);
    }

    @Override
    public boolean readStatement(boolean isIndented) {
        return statements.read(isIndented);
    }

    @Override
    protected Directive directive(String name) {
        return () -> statements.directive(name);
    }

    @Override
    public boolean readTerm(Expression result) {
        return names.readTerm(result);
    }

    @Override
    public void labelDefined(Symbol label) {
        instructions.forgetStatements();
    }

    @Override
    public void valueAssigned(Symbol symbol) {
        instructions.forgetStatements();
    }

    @Override
    public boolean readsAllValues() {
        return true;
    }

    @Override
    public boolean storeSuffixedValue(int size) {
        instructions.origins.setUnaligned(true);
        instructions.origins.align(0);
        statements.store(size);
        return true;
    }

    @Override
    public void alignmentComing() {
        instructions.origins.setUnaligned(false);
    }

    @Override
    public void alignCode(int power, long mostPadding, Subsection here) {
        alignmentComing();
        super.alignCode(power, mostPadding, here);
    }

    @Override
    protected FixupKind newDataFixup(int size) {
        return new DescribedData(size, "", operands) {
            @Override
            public void resolve(FixupSite site) {
                if (Registers.isGeneral(site.value())) {
                    site.store(0, Registers.plain(site.value()), size);
                } else {
                    super.resolve(site);
                }
            }
        };
    }

    @Override
    public void layoutEnded() {
        statements.layoutEnded();
    }

    @Override
    public long finishSymbol(Symbol symbol) {
        if (!symbol.isAbsolute() || !Registers.isAny(symbol.value())) {
            return symbol.value();
        }
        symbol.details().setNumberIndex(REGISTER_INDEX);
        return Registers.plain(symbol.value());
    }
}
