package dev.tenon.machine.x86;

import dev.tenon.assembly.Expression;
import dev.tenon.assembly.Operator;
import dev.tenon.source.Cursor;
import dev.tenon.source.SourceError;

/** Reads operands in Intel syntax. */
final class IntelOperands {
    private static final int LARGEST_SCALE = 8;

    private final OperandText text;
    private final Cursor cursor;
    private final IntelExpressions expressions;
    private final Instruction instruction;

    /** The instructions on bounds give the base and the index different meanings, so the two never change places. */
    private boolean bounds;

    IntelOperands(OperandText text, IntelExpressions expressions, Instruction instruction) {
        this.text = text;
        this.cursor = text.cursor;
        this.expressions = expressions;
        this.instruction = instruction;
    }

    void read(Mnemonic mnemonic) {
        boolean jumps = mnemonic.jumps();
        boolean standsAlone = false;
        bounds = mnemonic.name().startsWith("bnd");
        do {
            int rounding = instruction.rounding;
            standsAlone |= cursor.next() == '{';
            if (cursor.next() != '{') {
                Operand operand = instruction.add(cursor.at);
                operand.modifier = text.takeModifier();
                read(operand, jumps);
                if (rounding != Instruction.NO_ROUNDING
                        && !operand.isImmediate()
                        && !(operand.isRegister(Bank.GENERAL) && standsAlone)) {
                    throw new SourceError("the rounding comes after the last vector register");
                }
            }
            text.decorations(instruction);
        } while (cursor.accept(','));
    }

    private void read(Operand operand, boolean jumps) {

        IntelExpressions.Sum sum = expressions.readOperand();
        operand.end = cursor.at;
        if (sum.isBare) {
            operand.setRegister(sum.registers.get(0).register());
            return;
        }
        if (sum.value.isBig()) {
            throw cursor.errorFrom(operand.start, "this number does not fit in 64 bits");
        }
        operand.value.set(sum.value);
        Expression segmentValue = expressions.segmentValue;
        if (segmentValue != null) {
            readPointer(operand, segmentValue, jumps && sum.registers.isEmpty());
            return;
        }
        operand.size = expressions.size;
        operand.segment = expressions.segment;
        instruction.broadcast = expressions.broadcasts ? Instruction.ANY_COUNT : instruction.broadcast;
        boolean addressed =
                (expressions.isBracketed && !expressions.hasOffset) || expressions.isMemory || !sum.registers.isEmpty();
        boolean stored = addressed || (operand.size != 0 && operand.size != Operand.NEAR);
        if (jumps
                ? !stored && (instruction.count > 1 || cursor.next() == ',')
                : !addressed && (expressions.hasOffset || sum.value.isConstant())) {
            operand.type = Operand.Type.IMMEDIATE;
            return;
        }
        operand.isTarget = jumps && !stored;
        sum.registers.forEach(scaled -> place(operand, scaled));
        if (!operand.isDirect() && operand.isKnown() && operand.value.addend == 0) {
            operand.value.operator = Operator.ABSENT;
        }
    }

    /** A far address counts as two operands, its segment and its offset. */
    private void readPointer(Operand operand, Expression segmentValue, boolean allowed) {
        if (!allowed) {
            throw cursor.errorFrom(operand.start, "only a far jump or call takes a number as a segment");
        }
        Operand offset = instruction.add(operand.start);
        offset.type = Operand.Type.IMMEDIATE;
        offset.value.set(operand.value);
        offset.end = operand.end;
        operand.type = Operand.Type.IMMEDIATE;
        operand.value.set(segmentValue);
    }

    private void place(Operand operand, IntelExpressions.Scaled scaled) {
        Register register = scaled.register();
        long factor = scaled.factor();
        boolean isIndex = factor != 0 || register.bank() == Bank.VECTOR || register.bank() == Bank.NO_INDEX;
        if (!isIndex && operand.register == null) {
            operand.register = register;
        } else if (operand.index != null
                || (factor != 0
                        && (Long.bitCount(factor) != 1 || factor > LARGEST_SCALE || register.size() == Short.BYTES))) {
            throw cursor.errorFrom(
                    operand.start, "an address has one base and one index, which may be multiplied by 1, 2, 4 or 8");
        } else if (factor == 0 && Addressing.belongsFirst(register) && !bounds) {
            operand.index = operand.register;
            operand.register = register;
        } else {
            operand.index = register;
            operand.scale = factor == 0 ? 0 : Long.numberOfTrailingZeros(factor);
        }
    }
}
