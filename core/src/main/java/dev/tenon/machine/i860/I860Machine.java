package dev.tenon.machine.i860;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.machine.common.TableMachine;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Cursor;
import dev.tenon.target.Register;

/** The i860 for one assembly: the directives of Intel's syntax. */
final class I860Machine extends TableMachine {
    private final Instructions instructions;

    I860Machine(Assembly assembly, TableOptions options, Instructions instructions) {
        super(assembly, options, instructions);
        this.instructions = instructions;
    }

    @Override
    protected Directive directive(String name) {
        if (name.equals("align")) {
            return this::align;
        }
        return () -> {
            if (!operands.features().has(I860Architecture.INTEL_SYNTAX)) {
                throw new SourceError(Problem.DIRECTIVE, "." + name + " needs the option -mintel-syntax");
            }
            if (name.equals("atmp")) {
                chooseTemporary();
            } else {
                instructions.setDual(name.equals("dual"));
            }
        };
    }

    private void chooseTemporary() {
        operands.startStatement();
        Register register = operands.register();
        if (!register.bank().equals("r")) {
            throw operands.cursor().expected("a general register");
        }
        instructions.setTemporary(register.number());
    }

    /** In Intel's syntax, the name of a type may stand for its size. */
    private void align() {
        Cursor cursor = operands.cursor();
        cursor.next();
        int power =
                switch (cursor.slice(cursor.at(), cursor.nameEnd())) {
                    case ".short" -> 1;
                    case ".long", ".single" -> 2;
                    case ".double" -> 3;
                    case ".quad" -> 4;
                    default -> 0;
                };
        if (power == 0 || !operands.features().has(I860Architecture.INTEL_SYNTAX)) {
            operands.dialect().perform("align");
        } else {
            cursor.word();
            assembly.emitter().align(power, null, 0);
        }
    }
}
