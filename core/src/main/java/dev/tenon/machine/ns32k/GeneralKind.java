package dev.tenon.machine.ns32k;

import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.AddedUnits;
import dev.tenon.isa.table.OperandKind;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** One general operand or two. Two are one kind, since the index bytes of both come before anything else of either. */
record GeneralKind(List<Access> accesses) implements OperandKind<Operands> {
    private static final List<String> BASES = List.of("fp", "sp", "sb");
    private static final int FIELD = (1 << General.BITS) - 1;
    static final int REGISTER_BITS = 3;

    @Nullable
    List<General> read(Operands operands) {
        List<General> all = new ArrayList<>(2);
        for (Access access : accesses) {
            General operand = all.isEmpty() || operands.cursor().accept(',') ? General.read(operands, access) : null;
            if (operand == null) {
                return null;
            }
            all.add(operand);
        }
        return all;
    }

    @Override
    public long parse(Operands operands, int width) {
        List<General> all = read(operands);
        if (all == null) {
            return MISMATCH;
        }
        long bits = 0;
        for (General operand : all) {
            bits = bits << General.BITS | operand.field();
        }
        return bits;
    }

    @Override
    public boolean addsUnits() {
        return true;
    }

    @Override
    public @Nullable String print(long bits, int width) {
        return null;
    }

    @Override
    public @Nullable String print(long bits, int width, AddedUnits added) {
        int[] modes = new int[accesses.size()];
        List<String> texts = new ArrayList<>();
        for (int i = 0; i < modes.length; i++) {
            modes[i] = (int) (bits >> (General.BITS * (modes.length - 1 - i))) & FIELD;
            texts.add("");
            if (modes[i] >= General.INDEXED && added.has(1)) {
                int index = (int) added.next(1);
                texts.set(i, "[r" + index % 8 + ":" + General.SCALES.charAt(modes[i] - General.INDEXED) + "]");
                modes[i] = index >> REGISTER_BITS;
            }
        }
        for (int i = 0; i < modes.length; i++) {
            boolean isReal = accesses.get(i).isReal() && texts.get(i).isEmpty();
            String base = modes[i] < General.REGISTER_RELATIVE
                    ? (isReal ? "f" : "r") + modes[i]
                    : printMemory(modes[i], accesses.get(i), added);
            if (base == null) {
                return null;
            }
            texts.set(i, base + texts.get(i));
        }
        return String.join(", ", texts);
    }

    private static @Nullable String printMemory(int mode, Access access, AddedUnits added) {
        if (mode == General.TOP_OF_STACK) {
            return "tos";
        }
        if (mode == General.IMMEDIATE) {
            boolean exists = !access.isAddress() && !access.isWritten() && added.has(access.size());
            return exists ? "0x" + Long.toHexString(Displacements.highFirst(added, access.size())) : null;
        }
        OptionalLong first = Displacements.read(added);
        if (first.isEmpty() || mode >= General.INDEXED || mode == General.MEMORY_RELATIVE + BASES.size()) {
            return null;
        }
        long value = first.getAsLong();
        if (mode < General.MEMORY_RELATIVE) {
            return value + "(r" + (mode - General.REGISTER_RELATIVE) + ")";
        }
        if (mode >= General.MEMORY_SPACE) {
            return value + "(" + (mode == General.PC_RELATIVE ? "pc" : BASES.get(mode - General.MEMORY_SPACE)) + ")";
        }
        return mode == General.ABSOLUTE ? "@" + value : printTwo(mode, value, Displacements.read(added));
    }

    private static @Nullable String printTwo(int mode, long first, OptionalLong second) {
        if (second.isEmpty()) {
            return null;
        }
        return mode == General.EXTERNAL
                ? "ext(" + first + ")+" + second.getAsLong()
                : second.getAsLong() + "(" + first + "(" + BASES.get(mode - General.MEMORY_RELATIVE) + "))";
    }

    @Override
    public String describe(int width) {
        return (accesses.size() == 1 ? "an operand" : "two operands") + ", such as r0, 4(fp) or tos";
    }

    @Override
    public String placeholder(String label) {
        return accesses.size() == 1 ? "operand" : "operand, operand";
    }
}
