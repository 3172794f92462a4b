package dev.tenon.machine.tic6x;

import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.isa.table.SimpleKind;
import dev.tenon.target.Register;
import org.jspecify.annotations.Nullable;

/**
 * A register, or a pair such as {@code a1:a0}, on the side that the unit calls for. Above its number, its bits repeat the
 * unit's, so that it can be printed. A pair's field may lack its lowest bit.
 */
record SideRegister(boolean mayCross, boolean isPair) implements OperandKind<Operands> {
    static final int NUMBER_BITS = 5;
    static final int NUMBER_MASK = 31;
    private static final int LINK = 3;

    /** The number of a register of this side, or a code for a mismatch. */
    static long read(Operands operands, int side) {
        Register register = operands.register();
        if (register.bank().isEmpty() || !operands.suffix().isEmpty()) {
            return MISMATCH;
        }
        boolean suits = register.bank().equals(name(side)) && (register.number() < 16 || operands.allows("wide"));
        return suits ? register.number() : UNSUITABLE;
    }

    static String name(long side) {
        return (side & 1) == 0 ? "a" : "b";
    }

    /** A pair whose two numbers are both held. */
    static OperandKind<Operands> bothHalves() {
        SideRegister pair = new SideRegister(false, true);
        return new SimpleKind<Operands>(
                "pair",
                pair.describe(0),
                (operands, width) -> {
                    long even = pair.parse(operands, NUMBER_BITS + 1);
                    return even < 0 ? even : ((even + 1) << NUMBER_BITS) | (even & NUMBER_MASK);
                },
                (bits, width) -> {
                    long odd = bits >> NUMBER_BITS;
                    return (odd & NUMBER_MASK) == (bits & NUMBER_MASK) + 1
                            ? pair.print(odd - 1, NUMBER_BITS + 1)
                            : null;
                });
    }

    static OperandKind<Operands> link() {
        return new SimpleKind<Operands>(
                "b3",
                "a3 or b3, on the unit's side",
                (operands, width) -> {
                    int side = Tic6xOperands.of(operands).dataSide;
                    return read(operands, side) == LINK ? side : MISMATCH;
                },
                (bits, width) -> name(bits) + LINK);
    }

    @Override
    public long parse(Operands operands, int width) {
        Tic6xOperands own = Tic6xOperands.of(operands);
        int crossing = mayCross ? own.crossing : 0;
        long number = read(operands, own.dataSide ^ crossing);
        if (number < 0) {
            return number;
        }
        if (isPair) {
            if (!operands.cursor().accept(':')) {
                return MISMATCH;
            }
            number--;
            if (number % 2 != 0 || read(operands, own.dataSide ^ crossing) != number) {
                return UNSUITABLE;
            }
        }
        long bits = (((crossing << 1) | own.dataSide) << NUMBER_BITS) | number;
        return width == NUMBER_BITS ? bits >> 1 : bits;
    }

    @Override
    public @Nullable String print(long field, int width) {
        long bits = width == NUMBER_BITS ? field << 1 : field;
        String side = name((bits >> NUMBER_BITS) ^ (bits >> (NUMBER_BITS + 1)));
        long number = bits & NUMBER_MASK;
        if (!isPair) {
            return side + number;
        }
        return number % 2 == 0 ? side + (number + 1) + ":" + side + number : null;
    }

    @Override
    public String describe(int width) {
        return (isPair ? "a pair such as a1:a0" : "a register") + " on the unit's side"
                + (mayCross ? ", or with X on the other" : "");
    }

    @Override
    public String placeholder(String label) {
        return (mayCross ? "x" : "") + (isPair ? "pair" : "reg");
    }
}
