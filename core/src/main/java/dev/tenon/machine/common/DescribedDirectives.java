package dev.tenon.machine.common;

import dev.tenon.assembly.Directive;
import dev.tenon.assembly.DirectiveGroup;
import dev.tenon.assembly.IntegerDirective;
import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.expression.FloatFormat;
import dev.tenon.isa.match.Operands;
import dev.tenon.source.text.Text;
import dev.tenon.target.Description;
import dev.tenon.target.Facts;
import java.util.ArrayList;
import java.util.List;

/** A machine's own directives. The description says what the plain ones do, and leaves the others to a hook. */
final class DescribedDirectives implements DirectiveGroup {
    private final List<Description.Entry> entries;
    private final OperandReader dialect;
    private final TableMachine machine;

    DescribedDirectives(Description description, Operands operands, TableMachine machine) {
        entries = description.entries("directive", operands.features()::has);
        dialect = operands.dialect();
        this.machine = machine;
    }

    @Override
    public String names() {
        List<String> names = new ArrayList<>();
        entries.forEach(entry -> names.add(entry.head()));
        return String.join(" ", names);
    }

    @Override
    public Directive directive(String name) {
        int index = 0;
        while (!Text.hasWord(entries.get(index).head(), name)) {
            index++;
        }
        List<String> parts = Text.split(entries.get(index).body(), '=');
        return switch (parts.get(0)) {
            case "integers" -> {
                int size = Integer.parseInt(parts.get(1));
                yield IntegerDirective.of(dialect, size);
            }
            case "floats" -> () -> dialect.floats(formatNamed(parts.get(1)));
            case "relocated" -> {
                List<String> sizeAndOperator = Text.split(parts.get(1), '%');
                yield () -> machine.storeWithOperator(Integer.parseInt(sizeAndOperator.get(0)), sizeAndOperator.get(1));
            }
            case "same" -> () -> dialect.perform(parts.get(1));
            case "enters" -> {
                List<String> typeAndFlags = Text.split(parts.get(1), '/');
                int type = Integer.parseInt(typeAndFlags.get(0));
                yield () -> machine.enterSection("." + name, type, Facts.numberIn(typeAndFlags.get(1)));
            }
            case "ignored" -> dialect.cursor()::rest;
            default -> machine.directive(name);
        };
    }

    private static FloatFormat formatNamed(String name) {
        return switch (name) {
            case "half" -> FloatFormat.HALF;
            case "dec-f" -> FloatFormat.DEC_F;
            case "dec-d" -> FloatFormat.DEC_D;
            case "dec-g" -> FloatFormat.DEC_G;
            case "dec-h" -> FloatFormat.DEC_H;
            default -> FloatFormat.BRAIN;
        };
    }
}
