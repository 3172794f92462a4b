package dev.tenon.machine.i860;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Decoder;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.isa.table.Rule;
import dev.tenon.machine.common.DescribedOptions;
import dev.tenon.machine.common.TableArchitecture;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.target.Description;
import dev.tenon.target.Features;
import dev.tenon.target.Triple;

/** The i860's table, with the kinds and the rule that are its own. */
public final class I860Architecture extends TableArchitecture {
    static final String INTEL_SYNTAX = "-mintel-syntax";

    public I860Architecture(Description description) {
        super(description);
    }

    @Override
    public OperandKind<Operands> kind(String name) {
        String detail = name.substring(name.indexOf('/') + 1);
        if (name.startsWith("large/")) {
            return new NumberKind(number(detail, NumberKind.Role.NUMBER)) {
                /** A number that fits only once its upper half is gone waits for an expansion. */
                @Override
                public long encode(long value, int width) {
                    long bits = super.encode(value, width);
                    boolean hasTwoHalves = value >= Integer.MIN_VALUE && value < 1L << Integer.SIZE;
                    return bits < 0 && hasTwoHalves && super.encode(value & Short.MAX_VALUE, width) >= 0
                            ? DEFERRED
                            : bits;
                }
            };
        }
        if (name.startsWith("target/")) {
            return new NumberKind(number(detail, NumberKind.Role.ADDRESS)) {
                @Override
                public long parse(Operands operands, int width) {
                    long bits = super.parse(operands, width);
                    boolean isOdd = bits == DEFERRED
                            && operands.value().isConstant()
                            && operands.value().addend() % 4 != 0;
                    return isOdd ? OUT_OF_RANGE : bits;
                }
            };
        }
        return super.kind(name);
    }

    @Override
    public Rule<Operands> rule(String name) {
        return Rule.warn(
                "in a pipelined instruction, the first source had better not be the destination",
                (unused, source, destination, c, d) -> source != destination || source == 0);
    }

    @Override
    public DescribedOptions newOptions(Triple triple) {
        return new TableOptions(this, triple) {
            @Override
            public Decoder decoder(byte[] attributes) {
                return new I860Decoder(architecture(), conventions(), features());
            }

            @Override
            public Machine start(Assembly assembly, OperandReader dialect) {
                Operands operands = new I860Operands(dialect, architecture(), features());
                return new I860Machine(assembly, this, new Instructions(assembly, operands, architecture()));
            }
        };
    }

    /** Square brackets group; and in Intel's syntax, registers have no prefix and operators come first. */
    private static final class I860Operands extends Operands {
        I860Operands(OperandReader dialect, InstructionTable table, Features features) {
            super(dialect, table, features);
        }

        @Override
        protected boolean groupsWithBrackets() {
            return true;
        }

        @Override
        protected boolean needsRegisterPrefix() {
            return !features().has(INTEL_SYNTAX);
        }

        @Override
        protected String readModified(Expression value) {
            if (!features().has(INTEL_SYNTAX)) {
                return super.readModified(value);
            }
            int start = cursor().at();
            String operator = cursor().word();
            if (!isOperator(operator) || !cursor().accept('%')) {
                cursor().moveTo(start);
                operator = "";
            }
            dialect().expression(value);
            return operator;
        }
    }
}
