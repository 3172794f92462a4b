package dev.tenon.machine.i960;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.expression.FloatFormat;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.section.Sections;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.machine.common.TableMachine;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;

/** The i960 for one assembly: its directives. */
final class I960Machine extends TableMachine {
    private static final int LAST_SYSTEM_PROCEDURE = 31;
    private static final int LARGEST_POWER = 31;

    I960Machine(Assembly assembly, TableOptions options, Instructions instructions) {
        super(assembly, options, instructions);
    }

    @Override
    protected Directive directive(String name) {
        return switch (name) {
            case "bss" -> this::reserve;
            case "extended" -> () -> operands.dialect().floats(FloatFormat.EXTENDED);
            case "leafproc" -> this::leafProcedure;
            default -> this::systemProcedure;
        };
    }

    private void reserve() {
        Symbol symbol = assembly.symbols().get(operands.dialect().name());
        long size = nextNumber("size", Integer.MAX_VALUE);
        int power = (int) nextNumber("alignment", LARGEST_POWER);
        Sections sections = assembly.sections();
        Subsection before = sections.current();
        sections.enter(sections.bss().reserved());
        try {
            assembly.emitter().alignWithZeros(power);
            operands.dialect().label(symbol);
            assembly.emitter().fill(size, new byte[1]);
            symbol.details().setSize(assembly.symbolFor(Expression.constant(size)));
        } finally {
            sections.enter(before);
        }
    }

    /** ELF has no place for either kind of procedure, so that callj is always call. */
    private void leafProcedure() {
        operands.dialect().name();
        if (operands.cursor().accept(',')) {
            operands.dialect().name();
        }
    }

    private void systemProcedure() {
        operands.dialect().name();
        nextNumber("index", LAST_SYSTEM_PROCEDURE);
    }

    private long nextNumber(String what, long largest) {
        operands.cursor().expect(',');
        long number = operands.dialect().constant();
        if (number < 0 || number > largest) {
            throw new SourceError(Problem.OUT_OF_RANGE, "the " + what + " must be from 0 to " + largest);
        }
        return number;
    }
}
