package dev.tenon.machine.microblaze;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.machine.common.DescribedData;
import dev.tenon.machine.common.TableMachine;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;

/** MicroBlaze for one assembly: its directives, and the fixups of its data. */
final class MicroblazeMachine extends TableMachine {
    private static final int LCOMM_ALIGNMENT = 8;

    MicroblazeMachine(Assembly assembly, TableOptions options, Instructions instructions) {
        super(assembly, options, instructions);
    }

    @Override
    protected Directive directive(String name) {
        return switch (name) {
            case "lcomm" -> this::reserveHere;
            case "weakext" -> this::weakExternal;
            default -> this::endFunction;
        };
    }

    private void endFunction() {
        operands.cursor().rest();
        operands.dialect().perform("endfunc");
    }

    /** Unlike that of other machines, this .lcomm takes its room in the current section. */
    private void reserveHere() {
        OperandReader dialect = operands.dialect();
        Symbol symbol = assembly.symbols().get(dialect.name());
        operands.cursor().expect(',');
        long size = dialect.constant();
        long alignment = operands.cursor().accept(',') ? dialect.constant() : LCOMM_ALIGNMENT;
        if (size < 0 || Long.bitCount(alignment) > 1 || alignment > Integer.MAX_VALUE) {
            throw new SourceError(
                    Problem.ALIGNMENT, "expected a size, and perhaps an alignment that is a power of two");
        }
        if (!symbol.isUndefined()) {
            throw new SourceError(
                    Problem.REDEFINED_SYMBOL, assembly.symbols().describe(symbol) + " is defined already");
        }
        assembly.symbols().list(symbol);
        assembly.emitter().alignWithZeros(alignment == 0 ? 0 : Long.numberOfTrailingZeros(alignment));
        assembly.emitter().place(symbol);
        assembly.emitter().fill(size, new byte[1]);
        assembly.emitter().startFragment();
        symbol.details().setSize(assembly.symbolFor(Expression.constant(size)));
        assembly.noteDefinition(symbol);
    }

    /** Makes a symbol weak, and perhaps gives it a value. */
    private void weakExternal() {
        String name = operands.dialect().name();
        Symbol symbol = assembly.symbols().get(name);
        assembly.symbols().list(symbol);
        if (operands.cursor().accept(',') || !operands.cursor().atEnd()) {
            symbol = operands.dialect().assign(name);
        }
        symbol.bind(Symbol.WEAK);
    }

    @Override
    protected FixupKind newDataFixup(int size) {
        return new DescribedData(size, "", operands) {
            @Override
            public void resolve(FixupSite site) {
                super.resolve(site);
                if (site.section().isCode() && size > 1 && !site.isLinkedHere()) {
                    site.mark(assembly.conventions().relocations().numberOf("NONE"), site.value());
                }
            }

            @Override
            public void relocate(FixupSite site) {
                long known = Prefill.of(site, 0);
                super.relocate(site);
                site.store(0, known, Math.min(size, Long.BYTES));
            }
        };
    }
}
