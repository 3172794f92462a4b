package dev.tenon.machine.v850;

import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.isa.table.Rule;
import dev.tenon.isa.table.SimpleKind;
import dev.tenon.machine.common.DescribedOptions;
import dev.tenon.machine.common.TableArchitecture;
import dev.tenon.source.text.Text;
import dev.tenon.target.Description;
import dev.tenon.target.Features;
import dev.tenon.target.Triple;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** V850's table, and the kinds that are its own. */
public final class V850Architecture extends TableArchitecture {
    private static final int SATURATED = 13;

    public V850Architecture(Description description) {
        super(description);
    }

    @Override
    protected Operands newOperands(OperandReader dialect, Features features) {
        return new Operands(dialect, this, features) {
            /** An operator takes all that follows it, even past its parentheses. */
            @Override
            protected String readModified(Expression value) {
                int start = cursor().at();
                String name = cursor().word();
                boolean isOperator = cursor().peek() == '(' && isOperator(name);
                cursor().moveTo(isOperator ? cursor().at() : start);
                dialect.expression(value);
                return isOperator ? name : "";
            }
        };
    }

    @Override
    public DescribedOptions newOptions(Triple triple) {
        return new V850Machine.Options(this, triple);
    }

    @Override
    public String howToAllow(String need) {
        return need.startsWith("e") ? "\nit needs -mv850" + need : "\nit needs " + need;
    }

    /** GNU as takes any run of commas and brackets between two operands, or none. */
    @Override
    public @Nullable OperandKind<Operands> literal(String text) {
        if (!",[]-".contains(text)) {
            return super.literal(text);
        }
        String skipped = ",[]" + text;
        SimpleKind.Parser<Operands> parser = (operands, width) -> {
            while (skipped.indexOf(operands.cursor().next()) >= 0) {
                operands.cursor().skip(1);
            }
            return 0;
        };
        return new SimpleKind<>(text, "'" + text + "'", parser, (bits, width) -> text);
    }

    @Override
    public OperandKind<Operands> kind(String name) {
        return switch (name) {
            case "registers" -> new FrameRegisters();
            case "bit-field" -> new BitField();
            default -> {
                List<String> parts = Text.split(name, '/');
                yield parts.get(0).equals("own")
                        ? new Numbers(parts.get(1), (NumberKind)
                                kind(name.substring(parts.get(1).length() + "own//".length())))
                        : super.kind(name);
            }
        };
    }

    @Override
    public Rule<Operands> rule(String name) {
        return Rule.require("this instruction cannot test sa", (unused, condition, b, c, d) -> condition != SATURATED);
    }

    /** A number with one of the habits that the table names after {@code own/}. */
    private static final class Numbers extends NumberKind {
        private final String habit;
        private final NumberKind model;

        Numbers(String habit, NumberKind model) {
            super(model);
            this.habit = habit;
            this.model = model;
        }

        @Override
        public long parse(Operands operands, int width) {
            long bits = model.parse(operands, width);
            if (bits == MISMATCH || bits == UNSUITABLE || bits == DEFERRED) {
                return bits;
            }
            long value = operands.value().addend();
            if (habit.equals("nonzero")) {
                return value == 0 ? OUT_OF_RANGE : bits;
            }
            if (habit.equals("high")) {
                return (short) value == 0 ? codec().truncate(value >> Short.SIZE, width) : OUT_OF_RANGE;
            }
            long either = value < 0 && value >= -(1L << (width - 1)) ? value + (1L << width) : value;
            if (codec().encode(value, width) >= 0 || either >>> width != 0) {
                return bits;
            }
            boolean warns = operands.features().has("-mwarn-" + habit + "-overflow");
            operands.warnIfMatched(warns ? "the operand is " + habit + "; expected " + describe(width) : "");
            return either;
        }

        @Override
        public @Nullable String print(long bits, int width) {
            if (habit.equals("high")) {
                return bits == 0 ? null : Text.hex(bits << Short.SIZE);
            }
            return habit.equals("nonzero") && bits == 0 ? null : super.print(bits, width);
        }
    }
}
