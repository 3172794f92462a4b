package dev.tenon.machine.i370;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.section.SectionFlags;
import dev.tenon.assembly.section.SectionType;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.machine.common.TableMachine;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Ebcdic;

/** The i370 for one assembly: its directives, and the asterisk that stands for the current address. */
final class I370Machine extends TableMachine {
    private final Bases bases;
    private final LiteralPool pool;
    private final OperandKind<Operands> register;

    I370Machine(Assembly assembly, TableOptions options, I370Operands operands) {
        super(assembly, options, new Instructions(assembly, operands, options.architecture()));
        bases = operands.bases;
        pool = operands.pool;
        register = options.architecture().kind("gpr");
    }

    @Override
    protected Directive directive(String name) {
        return switch (name) {
            case "using" -> this::using;
            case "drop" -> () -> bases.drop(register());
            case "ltorg" -> pool::store;
            case "dc" -> pool::define;
            case "ds" -> this::align;
            case "ebcdic" -> this::ebcdic;
            case "tc" -> this::tableEntry;
            default -> this::enterConstants;
        };
    }

    private void using() {
        Expression address = new Expression();
        operands.dialect().expression(address);
        if (address.isAbsent()) {
            throw operands.cursor().expected("an address");
        }
        operands.cursor().expect(',');
        bases.use(register(), address);
    }

    private int register() {
        operands.startStatement();
        long number = register.parse(operands, 4);
        if (number < 0) {
            throw new SourceError(Problem.OPERANDS, "expected a register from r0 to r15");
        }
        return (int) number;
    }

    private void align() {
        Cursor cursor = operands.cursor();
        int power = cursor.accept('0') ? "HFD".indexOf(cursor.peek()) + 1 : 0;
        if (power == 0) {
            throw new SourceError(Problem.DIRECTIVE, ".ds takes 0H, 0F or 0D, which align\nreserve room with .space");
        }
        cursor.skip(1);
        assembly.emitter().alignWithZeros(power);
    }

    private void ebcdic() {
        for (byte character : operands.dialect().string()) {
            assembly.emitter().integer(Ebcdic.CP1047.encode((char) Byte.toUnsignedInt(character)), 1);
        }
        assembly.emitter().integer(0, 1);
    }

    private void tableEntry() {
        operands.dialect().name();
        assembly.emitter().alignWithZeros(2);
        if (operands.cursor().accept(',')) {
            operands.dialect().integers(Integer.BYTES);
        }
    }

    private void enterConstants() {
        Section section = assembly.sections().findOrCreate(".rodata", SectionType.PROGBITS, SectionFlags.ALLOC);
        operands.dialect().switchTo(section.subsection(0));
    }

    @Override
    public boolean readTerm(Expression result) {
        if (!operands.cursor().accept('*')) {
            return false;
        }
        result.set(Expression.of(assembly.emitter().locationCounter(), 0));
        return true;
    }

    @Override
    public void inputEnded() {
        pool.refuseRest();
    }
}
