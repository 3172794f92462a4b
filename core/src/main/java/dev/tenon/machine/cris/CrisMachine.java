package dev.tenon.machine.cris;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.expression.Operator;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.machine.common.TableMachine;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** CRIS, for one assembly: its directives, its symbols, and the words of switches. */
final class CrisMachine extends TableMachine {
    private final CrisOptions options;
    private final Instructions instructions;

    /** For the differences since the last label. */
    private @Nullable JumpTable table;

    CrisMachine(Assembly assembly, CrisOptions options, Instructions instructions) {
        super(assembly, options, instructions);
        this.options = options;
        this.instructions = instructions;
        for (String name : List.of("v32", "v10", "common_v10_v32", "any_v0_v10")) {
            boolean holds = name.replace("any_", "").equals(options.processorName());
            assembly.symbols().get("..asm.arch.cris." + name).defineAbsolute(holds ? 1 : 0);
        }
    }

    @Override
    protected Directive directive(String name) {
        return name.equals("arch") ? this::requireProcessor : this::syntax;
    }

    private void requireProcessor() {
        String name = operands.cursor().word();
        if (!name.equals(options.processorName())) {
            throw new SourceError(
                    Problem.DIRECTIVE,
                    "this source is for " + Text.quote(name) + ", but --march is " + options.processorName());
        }
    }

    private void syntax() {
        int start = operands.cursor().at();
        String choice = operands.cursor().word();
        switch (choice) {
            case "register_prefix", "no_register_prefix" -> {
                ((CrisOperands) operands).setNeedsPrefix(!choice.startsWith("no_"));
                instructions.forgetStatements();
            }
            case "leading_underscore", "no_leading_underscore" -> {
                if (choice.startsWith("no_") != options.has("--no-underscore")) {
                    String option = choice.startsWith("no_") ? "--no-underscore" : "--underscore";
                    throw new SourceError(Problem.DIRECTIVE, "this source needs " + option);
                }
            }
            default -> {
                operands.cursor().moveTo(start);
                throw operands.cursor().expected("register_prefix or leading_underscore, perhaps after no_");
            }
        }
    }

    @Override
    public boolean storeUnknownValue(Expression value, int size) {
        if (size != 2 || value.operator() != Operator.SUBTRACT) {
            return false;
        }
        JumpTable current = table != null ? table : new JumpTable(operands, assembly.position());
        table = current;
        assembly.emitter().relocated(current.add(value), value, size);
        return true;
    }

    @Override
    public void labelDefined(Symbol label) {
        if (table != null && label.isLabel()) {
            assembly.sections().current().addTail(table);
            assembly.emitter().place(label);
            table = null;
        }
    }

    @Override
    public int objectFlags() {
        return options.flags();
    }
}
