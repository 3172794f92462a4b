package dev.tenon.machine.d10v;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Decoder;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Codec;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.isa.table.Rule;
import dev.tenon.machine.common.DescribedOptions;
import dev.tenon.machine.common.PairingArchitecture;
import dev.tenon.machine.common.PairingDecoder;
import dev.tenon.machine.common.PairingOperands;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.text.Cursor;
import dev.tenon.target.Description;
import dev.tenon.target.Triple;

/** D10V's table, and the parts that are its own. */
public final class D10vArchitecture extends PairingArchitecture {
    static final int WORD = 4;
    static final int CONTAINER_BITS = 15;

    private static final String DIRECT = "direct/";

    /** A bit for each control register that programs may not use. */
    private static final int RESERVED = 0b1011_0000_0111_0000;

    public D10vArchitecture(Description description) {
        super(description, WORD);
    }

    @Override
    protected long distanceOf(long number, Codec codec) {
        return number * WORD;
    }

    /** A sign just after the {@code @}, or at the end, steps a register, so a {@code direct} address has none there. */
    @Override
    public OperandKind<Operands> kind(String name) {
        if (!name.startsWith(DIRECT)) {
            return super.kind(name);
        }
        NumberKind number = (NumberKind) super.kind(name.substring(DIRECT.length()));
        return new NumberKind(number) {
            @Override
            public long parse(Operands operands, int width) {
                Cursor cursor = operands.cursor();
                boolean steps = isSign(cursor.next()) || isSign(cursor.text()[cursor.end() - 1]);
                return steps ? MISMATCH : number.parse(operands, width);
            }
        };
    }

    private static boolean isSign(int character) {
        return character == '+' || character == '-';
    }

    @Override
    public Rule<Operands> rule(String name) {
        return Rule.warn("this control register is reserved", (operands, a, b, c, d) -> ((RESERVED >> a) & 1) == 0);
    }

    @Override
    public DescribedOptions newOptions(Triple triple) {
        return new TableOptions(this, triple) {
            @Override
            public Decoder decoder(byte[] attributes) {
                return new PairingDecoder(this, WORD) {
                    @Override
                    protected int orderOf(long word) {
                        return (int) (word >> (2 * CONTAINER_BITS)) & 3;
                    }

                    @Override
                    protected long leftOf(long word) {
                        return rightOf(word >> CONTAINER_BITS);
                    }

                    @Override
                    protected long rightOf(long word) {
                        return word & ((1 << CONTAINER_BITS) - 1);
                    }
                };
            }

            @Override
            public Machine start(Assembly assembly, OperandReader dialect) {
                return new D10vMachine(
                        assembly, this, new Instructions(assembly, new PairingOperands(assembly, dialect, this), this));
            }
        };
    }
}
