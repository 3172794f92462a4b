package dev.tenon.dialect.gnu.ti;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.DirectiveGroup;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.dialect.gnu.directive.FileDirectives;
import dev.tenon.dialect.gnu.expression.GnuOperands;
import dev.tenon.dialect.gnu.macro.Macros;
import dev.tenon.dialect.gnu.scan.Inputs;
import dev.tenon.source.diagnostics.Diagnostics;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Origin;
import dev.tenon.source.text.Place;
import dev.tenon.source.text.Text;
import java.util.List;

/** The directives that store nothing: assignments to substitution symbols, loops, other files, and messages. */
final class Controls implements DirectiveGroup {
    private static final String OF_LISTING =
            "drlist drnolist fclist fcnolist length list nolist mlist mnolist option page sslist ssnolist tab width";

    /** GNU as refuses these, or writes what no reader of the object can use. */
    private static final String UNSUPPORTED =
            "p2align p2alignw p2alignl loc cfi_startproc stabs stabn stabd offset quad 8byte octa";

    private static final int USUAL_ROUNDS = 1024;

    private final Assembly assembly;
    private final Cursor cursor;
    private final Inputs inputs;
    private final GnuOperands operands;
    private final Macros macros;
    private final FileDirectives files;
    private final Scopes scopes;

    Controls(
            Assembly assembly,
            Inputs inputs,
            GnuOperands operands,
            Macros macros,
            FileDirectives files,
            Scopes scopes) {
        this.assembly = assembly;
        this.inputs = inputs;
        this.operands = operands;
        this.macros = macros;
        this.files = files;
        this.scopes = scopes;
        cursor = assembly.cursor();
    }

    @Override
    public String names() {
        return "asg eval var newblock loop break endloop copy include mlib emsg wmsg mmsg " + OF_LISTING + " "
                + UNSUPPORTED;
    }

    @Override
    public Directive directive(String name) {
        Diagnostics diagnostics = assembly.diagnostics();
        return switch (name) {
            case "asg" -> this::assign;
            case "eval" -> this::evaluate;
            case "var" -> this::declareLocals;
            case "newblock" -> scopes::forgetLabels;
            case "loop" -> this::loop;
            case "break" -> this::leaveLoop;
            case "endloop" -> () -> diagnostics.error(Problem.BLOCK, "there is no .loop for this .endloop");
            case "copy", "include" ->
                () -> {
                    scopes.forgetLabels();
                    files.include(text());
                };
            case "mlib" -> () -> inputs.pushFile(Archive.textOf(files.open(text())), cursor.place());
            case "emsg" -> () -> diagnostics.error(Problem.REQUESTED, Text.printable(text()));
            case "wmsg" -> () -> diagnostics.warning(Problem.REQUESTED, Text.printable(text()));
            case "mmsg" -> () -> assembly.printed().add(Text.printable(text()) + "\n");
            default -> Text.hasWord(OF_LISTING, name) ? cursor::rest : () -> refuse(name);
        };
    }

    private static void refuse(String name) {
        throw new SourceError(Problem.UNSUPPORTED, "." + name + " is not supported where addresses count words");
    }

    /** A string, or the rest of the statement as it stands. */
    private String text() {
        String text = cursor.next() == '"' ? operands.text() : cursor.rest();
        cursor.expectEnd();
        return text;
    }

    private String substitutionName() {
        if (!Chars.isLetter(cursor.next())) {
            throw cursor.expected("the name of a substitution symbol, which starts with a letter");
        }
        return cursor.word();
    }

    private void assign() {
        String value;
        if (cursor.next() == '"') {
            value = operands.text();
        } else {
            int start = cursor.at();
            while (!cursor.atEnd() && cursor.peek() != ',') {
                cursor.skip(1);
            }
            value = cursor.slice(start, cursor.at());
        }
        cursor.expect(',');
        scopes.assign(substitutionName(), value);
    }

    /** As in GNU as, the name becomes a symbol too, which the object does not list. */
    private void evaluate() {
        boolean isQuoted = cursor.accept('"');
        long value = operands.requiredConstant();
        if (isQuoted) {
            cursor.expect('"');
        }
        cursor.expect(',');
        String name = substitutionName();
        scopes.assign(name, Long.toString(value));
        Symbol known = assembly.symbols().find(name);
        if (known == null || (known.isAbsolute() && known.has(Symbol.TEMPORARY))) {
            Symbol symbol = assembly.symbols().get(name);
            symbol.set(Symbol.TEMPORARY | Symbol.REDEFINABLE);
            symbol.defineAbsolute(value);
        }
    }

    private void declareLocals() {
        if (!scopes.inMacro()) {
            throw new SourceError(Problem.MACRO, ".var is only for the body of a macro");
        }
        do {
            scopes.declareLocal(substitutionName());
        } while (cursor.accept(','));
    }

    private void loop() {
        Place call = cursor.place();
        long rounds = 0;
        try {
            rounds = cursor.atEnd() ? USUAL_ROUNDS : operands.constant();
            cursor.expectEnd();
        } catch (SourceError error) {
            // The body is still skipped, so that its lines raise no errors of their own.
            assembly.diagnostics().report(error);
        }
        if (rounds < 0) {
            assembly.diagnostics().error(Problem.OUT_OF_RANGE, "the count of .loop is negative");
        }
        macros.repeat(call, rounds, List.of(".loop"), ".endloop");
    }

    private void leaveLoop() {
        if (inputs.top().origin().kind() != Origin.Kind.REPETITION) {
            throw new SourceError(Problem.BLOCK, "there is no .loop for this .break");
        }
        if (cursor.atEnd() || operands.constant() != 0) {
            inputs.leaveExpansion();
        }
    }
}
