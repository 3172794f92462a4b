package dev.tenon.machine.ns32k;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Emitter;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.isa.match.FormList;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Form;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.target.RelocationRule;
import java.math.BigInteger;
import java.util.List;

/** Stores the bits of a row, and then what its operands add. */
final class Instructions extends InstructionEncoder {
    private final Emitter emitter;

    Instructions(Assembly assembly, Operands operands, InstructionTable table) {
        super(assembly, operands, table);
        emitter = assembly.emitter();
    }

    @Override
    protected boolean encode(FormList<Operands> forms, int index, int operandsStart) {
        Form<Operands> form = forms.get(index);
        if (matcher.deferred(form) != null) {
            throw cursor.errorFrom(Problem.EXPRESSION, matcher.deferredStart(), "this value must be known here");
        }
        Symbol start = emitter.here();
        storeBits(matcher.bits(), form.size());
        for (int i = 0; i < form.elementCount(); i++) {
            cursor.moveTo(matcher.startOf(i));
            OperandKind<Operands> kind = form.element(i).operand();
            if (kind instanceof GeneralKind general) {
                store(general, start);
            } else if (kind instanceof BitFieldKind) {
                emitter.integer(BitFieldKind.read(operands), 1);
            } else if (kind instanceof ImpliedKind implied && operands.number(true)) {
                store(implied, operands.value(), start);
            }
        }
        cursor.moveTo(cursor.end());
        return false;
    }

    private void store(ImpliedKind kind, Expression value, Symbol start) {
        if (kind.isTarget()) {
            storeDistance(value, start);
        } else {
            storeDisplacement(
                    kind.itemSize() > 0 ? Expression.constant((value.addend() - 1) * kind.itemSize()) : value);
        }
    }

    private void store(GeneralKind kind, Symbol start) {
        List<General> all = requireNonNull(kind.read(operands));
        for (General operand : all) {
            if (operand.scale >= 0) {
                emitter.integer(operand.mode << GeneralKind.REGISTER_BITS | operand.index, 1);
            }
        }
        for (int i = 0; i < all.size(); i++) {
            General operand = all.get(i);
            if (operand.mode == General.IMMEDIATE) {
                storeImmediate(operand, kind.accesses().get(i).size());
            } else if (operand.mode == General.PC_RELATIVE) {
                storeDistance(operand.values.get(0), start);
            } else {
                operand.values.forEach(this::storeDisplacement);
            }
        }
    }

    private void storeImmediate(General operand, int size) {
        BigInteger real = operand.real;
        Expression value = real == null ? operand.values.get(0) : Expression.constant(real.longValue());
        if (value.isSymbolic()) {
            emitter.relocated(new OperandFixup(size, false, false, typeOf("immediate-" + size)), value, size);
            return;
        }
        long number = value.exactValue().longValue();
        if (size < Long.BYTES && Math.abs(number) >>> (size * Byte.SIZE) != 0) {
            assembly.diagnostics()
                    .warning(Problem.OUT_OF_RANGE, number + " does not fit, so its upper bits are left out");
        }
        emitter.bytes().addInteger(number, size, true);
    }

    /** A plain number is the distance itself. */
    private void storeDistance(Expression value, Symbol start) {
        if (value.isSymbolic()) {
            assembly.sections().current().addTail(new DistanceTail(assembly, start, value, typeOf("distance")));
        } else {
            storeDisplacement(value);
        }
    }

    private void storeDisplacement(Expression value) {
        if (value.isSymbolic()) {
            emitter.relocated(new OperandFixup(4, true, false, typeOf("displacement")), value, 4);
            return;
        }
        int size = Displacements.sizeOf(value.addend());
        if (value.isBig() || !Displacements.fits(value.addend(), size)) {
            assembly.diagnostics().error(Problem.OUT_OF_RANGE, "a displacement has at most 30 bits, with its sign");
        }
        emitter.bytes().addInteger(Displacements.bitsOf(value.addend(), size), size, true);
    }

    private int typeOf(String use) {
        RelocationRule rule = operands.relocation(use, "");
        if (rule == null) {
            throw new SourceError(Problem.RELOCATION, "an immediate of eight bytes must be known here");
        }
        return rule.type();
    }
}
