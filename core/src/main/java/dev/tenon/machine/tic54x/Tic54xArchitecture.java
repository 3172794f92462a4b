package dev.tenon.machine.tic54x;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Decoder;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.isa.decode.TableDecoder;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.isa.table.Rule;
import dev.tenon.machine.common.DescribedOptions;
import dev.tenon.machine.common.TableArchitecture;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.target.Description;
import dev.tenon.target.Features;
import dev.tenon.target.Triple;

/** The C54x's table, with the kinds and rules that are its own. */
public final class Tic54xArchitecture extends TableArchitecture {
    public Tic54xArchitecture(Description description) {
        super(description);
    }

    @Override
    public OperandKind<Operands> kind(String name) {
        return switch (name) {
            case "direct" -> new Addresses.Direct(false);
            case "direct/register" -> new Addresses.Direct(true);
            case "whole" -> new Addresses.Immediate();
            case "upper" -> new Addresses.Upper();
            case "indirect" -> Addresses.indirect();
            case "dual" -> Addresses.dual();
            case "movable" -> Addresses.movable();
            case "conditions" -> Conditions.kind();
            default -> super.kind(name);
        };
    }

    @Override
    public Rule<Operands> rule(String name) {
        return switch (name) {
            case "readable" ->
                Rule.warn("*+ARx is only for writing", (unused, mode, b, c, d) -> !Addresses.addsFirst(mode));
            case "mappable" ->
                Rule.warn(
                        "*+ARx cannot address a memory-mapped register",
                        (unused, mode, b, c, d) -> !Addresses.addsFirst(mode));
            default -> super.rule(name);
        };
    }

    @Override
    public String howToAllow(String need) {
        return need.equals(Tic54xMachine.FAR)
                ? "\nit needs .far_mode or -mfar-mode"
                : "\nit needs .version 545lp or -mcpu=545lp";
    }

    @Override
    protected Operands newOperands(OperandReader dialect, Features features) {
        return new Tic54xOperands(dialect, this, features);
    }

    @Override
    public DescribedOptions newOptions(Triple triple) {
        return new TableOptions(this, triple) {
            @Override
            protected Features processor() {
                return Tic54xMachine.featuresOf(catalogue(), valueOf("-mcpu="), has("-mfar-mode"));
            }

            @Override
            public Decoder decoder(byte[] attributes) {
                return new TableDecoder(
                        architecture(), conventions(), Tic54xMachine.featuresOf(catalogue(), "545lp", true));
            }

            @Override
            public Machine start(Assembly assembly, OperandReader dialect) {
                return new Tic54xMachine(
                        assembly, this, new Instructions(assembly, newOperands(dialect), architecture()));
            }
        };
    }

    private static final class Tic54xOperands extends Operands {
        Tic54xOperands(OperandReader dialect, InstructionTable table, Features features) {
            super(dialect, table, features);
        }

        /** The names of registers that are in memory are their addresses, and a star starts no number. */
        @Override
        protected boolean isRegister() {
            boolean isIndirect = cursor().peek() == '*';
            String bank = register().bank();
            return isIndirect || (suffix().isEmpty() && (bank.equals("accumulator") || bank.equals("part")));
        }

        @Override
        protected boolean takesAtSign() {
            return true;
        }

        @Override
        protected String readModified(Expression value) {
            cursor().accept('@');
            return super.readModified(value);
        }
    }
}
