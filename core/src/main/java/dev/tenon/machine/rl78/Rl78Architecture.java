package dev.tenon.machine.rl78;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Codec;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.isa.table.Rule;
import dev.tenon.machine.common.DescribedOptions;
import dev.tenon.machine.common.HiddenDot;
import dev.tenon.machine.common.TableArchitecture;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.target.Description;
import dev.tenon.target.Features;
import dev.tenon.target.Triple;
import org.jspecify.annotations.Nullable;

/** RL78's table, and the kinds that are its own. */
public final class Rl78Architecture extends TableArchitecture {
    private static final int FIRST_SHORT_ADDRESS = 0xFFE20;

    public Rl78Architecture(Description description) {
        super(description);
    }

    @Override
    protected Operands newOperands(OperandReader dialect, Features features) {
        return new Operands(dialect, this, features) {
            /** These signs start operands of other kinds. */
            @Override
            protected boolean isRegister() {
                return cursor().peek() == '!' || cursor().peek() == '$' || super.isRegister();
            }
        };
    }

    @Override
    public DescribedOptions newOptions(Triple triple) {
        return new TableOptions(this, triple) {
            @Override
            public Machine start(Assembly assembly, OperandReader dialect) {
                return new Rl78Machine(assembly, this, new Instructions(assembly, dialect, this));
            }
        };
    }

    @Override
    public String howToAllow(String need) {
        return "\nit needs " + need;
    }

    @Override
    public @Nullable OperandKind<Operands> literal(String text) {
        return text.equals(".") ? HiddenDot.kind() : super.literal(text);
    }

    @Override
    public OperandKind<Operands> kind(String name) {
        return name.startsWith("short-address/")
                ? new NumberKind(new ShortAddress(), NumberKind.Role.NUMBER, "short")
                : super.kind(name);
    }

    @Override
    public Rule<Operands> rule(String name) {
        return Rule.require("the address of a word must be even", (unused, address, b, c, d) -> address % 2 == 0);
    }

    /** The field is the address's low byte. */
    private static final class ShortAddress implements Codec {
        @Override
        public long encode(long value, int width) {
            return (value - FIRST_SHORT_ADDRESS) >>> width == 0 ? truncate(value, width) : OperandKind.OUT_OF_RANGE;
        }

        @Override
        public long decode(long bits, int width) {
            return FIRST_SHORT_ADDRESS + truncate(bits - FIRST_SHORT_ADDRESS, width);
        }

        @Override
        public String describe(int width) {
            return "an address from 0xffe20 to 0xfff1f";
        }
    }
}
