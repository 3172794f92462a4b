package dev.tenon.machine.tile;

import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.isa.match.Operands;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Text;
import dev.tenon.target.Description;
import dev.tenon.target.Facts;
import dev.tenon.target.Features;
import java.util.HashMap;
import java.util.Map;

/** Operands, with the names of special-purpose registers, which are numbers in mfspr and mtspr alone. */
final class TileOperands extends Operands {
    boolean wantsCanonicalNames = true;
    boolean namesSpecialRegisters;

    private final Description description;
    private final Map<String, Long> specialRegisters = new HashMap<>();

    TileOperands(OperandReader dialect, InstructionTable table, Features features) {
        super(dialect, table, features);
        description = table.description();
    }

    /** Where a number goes, a register's name is a symbol's. */
    @Override
    protected boolean isRegister() {
        return false;
    }

    @Override
    protected String readModified(Expression value) {
        int start = cursor().at();
        String operator = super.readModified(value);
        if (operator.isEmpty() && value.isConstant() && value.addend() >>> Integer.SIZE == 0) {
            value.setConstant(value.addend() << Integer.SIZE >> Integer.SIZE);
        }
        boolean isOfSymbol = operator.equals("plt") || operator.contains("got") || operator.contains("tls");
        if (isOfSymbol && !(value.isSymbol() && value.addend() == 0)) {
            throw cursor().errorFrom(Problem.RELOCATION, start, operator + " takes a symbol, with nothing added");
        }
        return operator;
    }

    boolean readSpecialRegister(Expression result) {
        if (!namesSpecialRegisters) {
            return false;
        }
        if (specialRegisters.isEmpty()) {
            listSpecialRegisters();
        }
        int end = cursor().nameEnd();
        Long number = specialRegisters.get(cursor().slice(cursor().at(), end));
        if (number != null) {
            result.setConstant(number);
            cursor().moveTo(end);
        }
        return number != null;
    }

    private void listSpecialRegisters() {
        for (Description.Entry run : description.entries("special", feature -> true)) {
            long number = Facts.numberIn(run.head());
            for (String name : Text.words(run.body())) {
                specialRegisters.put(name, number++);
            }
        }
    }
}
