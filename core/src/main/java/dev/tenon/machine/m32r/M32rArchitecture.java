package dev.tenon.machine.m32r;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Decoder;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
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

/** M32R's table, and the kinds and rules that are its own. */
public final class M32rArchitecture extends TableArchitecture {
    public M32rArchitecture(Description description) {
        super(description);
    }

    @Override
    public DescribedOptions newOptions(Triple triple) {
        return new TableOptions(this, triple) {
            @Override
            protected Features processor() {
                String name = has("-m32rx") ? "m32rx" : "m32r";
                return catalogue().parse(has("-m32r2") ? "m32r2" : name);
            }

            @Override
            public Decoder decoder(byte[] attributes) {
                return new PairDecoder(M32rArchitecture.this, conventions(), features());
            }

            @Override
            public Machine start(Assembly assembly, OperandReader dialect) {
                return new M32rMachine(
                        assembly, this, new Instructions(assembly, new M32rOperands(assembly, dialect, this), this));
            }
        };
    }

    @Override
    public String howToAllow(String need) {
        return need.startsWith("!-") ? "" : "\nit needs " + (need.equals("x") ? "-m32rx" : "-m32r2");
    }

    /** A signed number may be written as its 32 bits. */
    @Override
    public OperandKind<Operands> kind(String name) {
        if (!name.startsWith("wrapped/")) {
            return super.kind(name);
        }
        return new NumberKind((NumberKind) super.kind(name.substring(name.indexOf('/') + 1))) {
            @Override
            public long encode(long value, int width) {
                return super.encode(value >>> Integer.SIZE == 0 ? (int) value : value, width);
            }
        };
    }

    @Override
    public Rule<Operands> rule(String name) {
        boolean isSecond = name.equals("second-slot");
        return Rule.require(
                "the label is out of reach",
                (operands, a, b, c, d) -> isSecond == (operands instanceof M32rOperands own && own.isSecondSlot));
    }
}
