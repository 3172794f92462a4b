package dev.tenon.dialect.gnu.directive;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.DirectiveGroup;
import dev.tenon.assembly.MriMachine;
import dev.tenon.assembly.expression.Evaluator;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.dialect.gnu.expression.GnuOperands;
import dev.tenon.source.diagnostics.Diagnostics;
import dev.tenon.source.diagnostics.FatalError;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Cursor;

/** The directives with which source reports, or stops. */
public final class MessageDirectives implements DirectiveGroup {
    private static final int LOWEST_WARNING_CODE = 500;

    private final Assembly assembly;
    private final Cursor cursor;
    private final Diagnostics diagnostics;
    private final GnuOperands operands;
    private final Runnable readMri;

    public MessageDirectives(Assembly assembly, GnuOperands operands, Runnable readMri) {
        this.readMri = readMri;
        this.assembly = assembly;
        this.cursor = assembly.cursor();
        this.diagnostics = assembly.diagnostics();
        this.operands = operands;
    }

    @Override
    public String names() {
        return "err error warning errif warnif fail print abort mri .mri";
    }

    @Override
    public Directive directive(String name) {
        return switch (name) {
            case "err", "error" -> () -> diagnostics.error(Problem.REQUESTED, message(name));
            case "warning" -> () -> diagnostics.warning(Problem.REQUESTED, message(name));
            case "errif", "warnif" -> () -> checkAtEnd(name);
            case "fail" -> this::fail;
            case "print" -> () -> assembly.printed().add(operands.text() + "\n");
            case "abort" ->
                () -> {
                    throw new FatalError(Problem.REQUESTED, "the source stops the assembly with .abort");
                };
            default -> this::compatibilityMode;
        };
    }

    private String message(String directive) {
        return cursor.atEnd() ? "the source has a ." + directive + " here" : operands.text();
    }

    private void checkAtEnd(String directive) {
        assembly.readings().markLater();
        Symbol condition = assembly.symbolFor(operands.expression());
        long position = assembly.position();
        assembly.addSymbolAdjustment(() -> {
            Evaluator evaluator = assembly.evaluator();
            String reason = "the condition of this ." + directive + " holds";
            if (!evaluator.evaluate(condition) || evaluator.base() != null) {
                diagnostics.errorAt(Problem.EXPRESSION, position, "this condition does not work out to a number");
            } else if (evaluator.offset() != 0 && directive.equals("errif")) {
                diagnostics.errorAt(Problem.REQUESTED, position, reason);
            } else if (evaluator.offset() != 0) {
                diagnostics.warningAt(Problem.REQUESTED, position, reason);
            }
        });
    }

    private void fail() {
        long code = operands.constant();
        if (code >= LOWEST_WARNING_CODE) {
            diagnostics.warning(Problem.REQUESTED, "the source has a .fail " + code + " here");
        } else {
            diagnostics.error(Problem.REQUESTED, "the source has a .fail " + code + " here");
        }
    }

    private void compatibilityMode() {
        if (operands.constant() == 0) {
            return;
        }
        MriMachine machine = assembly.machine().mri();
        if (machine == null) {
            throw new FatalError(
                    Problem.UNSUPPORTED, "MRI compatibility mode is only for the 68000 and the 68HC11 family");
        }
        cursor.expectEnd();
        machine.setMri(true);
        readMri.run();
    }
}
