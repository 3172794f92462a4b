package dev.tenon.machine.cris;

import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.match.SuffixOperator;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Text;
import dev.tenon.target.Features;
import dev.tenon.target.Register;

/** Reads registers, whose dollar sign may be optional, and suffixes such as {@code x:GOT}. */
final class CrisOperands extends Operands {
    private boolean needsPrefix;

    CrisOperands(OperandReader dialect, CrisOptions options) {
        super(dialect, options.architecture(), options.features());
        needsPrefix = options.has("--no-underscore");
    }

    /** True if a processor has a register under that name. */
    static boolean has(Features features, Register register) {
        int number = register.number();
        return switch (register.bank()) {
            case "r" -> true;
            case "p" -> (number != 2 && number != 3 && number != 6) || features.satisfy("v0/v32");
            case "pc" -> features.has("v10");
            case "acr", "support" -> features.has("v32");
            case "user" -> features.satisfy("v10/v32");
            default -> features.has(register.bank());
        };
    }

    void setNeedsPrefix(boolean needsPrefix) {
        this.needsPrefix = needsPrefix;
    }

    @Override
    protected boolean needsRegisterPrefix() {
        return needsPrefix;
    }

    /** The name of a register that only other processors have is free for a symbol. */
    @Override
    protected boolean isRegister() {
        int start = cursor().at();
        boolean isRegister = cursor().peek() != '(' && has(features(), register());
        cursor().moveTo(start);
        return isRegister;
    }

    @Override
    protected String readModified(Expression value) {
        dialect().expression(value);
        int start = cursor().at();
        if (!cursor().accept(':')) {
            return "";
        }
        String name = Text.lower(cursor().word());
        if (relocation("data-2", name) == null && relocation("data-4", name) == null) {
            String need = features().has("--pic") ? "is not for code under --pic" : "needs --pic";
            throw cursor().errorFrom(
                            Problem.RELOCATION, start, "this suffix " + (isOperator(name) ? need : "is unknown"));
        }
        SuffixOperator.addRest(this, value, start);
        return name;
    }
}
