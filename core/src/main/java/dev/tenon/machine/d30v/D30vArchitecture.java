package dev.tenon.machine.d30v;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Decoder;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Codec;
import dev.tenon.isa.table.Form;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.isa.table.SimpleKind;
import dev.tenon.machine.common.DescribedOptions;
import dev.tenon.machine.common.PairingArchitecture;
import dev.tenon.machine.common.PairingOperands;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import dev.tenon.target.Description;
import dev.tenon.target.Triple;
import java.util.List;

/** D30V's table, and the parts that are its own. */
public final class D30vArchitecture extends PairingArchitecture {
    static final int WORD = 8;

    private static final List<String> GUARDS = List.of("al", "tx", "fx", "xt", "xf", "tt", "tf");

    public D30vArchitecture(Description description) {
        super(description, WORD);
    }

    /** A short form counts words, and loses the rest. */
    @Override
    protected long distanceOf(long number, Codec codec) {
        return codec.encode(1, Byte.SIZE) < 0 ? number & -WORD : number;
    }

    /** What may follow a mnemonic: a size, which {@code short} does not print, and a guard. */
    @Override
    public OperandKind<Operands> kind(String name) {
        return switch (name) {
            case "short" -> suffixes("s", "");
            case "sized" -> suffixes("s", ".s");
            case "long" -> suffixes("l", ".l");
            default -> super.kind(name);
        };
    }

    private static OperandKind<Operands> suffixes(String size, String printed) {
        return new SimpleKind<Operands>(
                size.equals("l") ? Form.SUFFIX + ".l" : "",
                "a guard such as /tx",
                (operands, width) -> readSuffixes(operands, size),
                (bits, width) -> {
                    if (bits >= GUARDS.size()) {
                        return null;
                    }
                    String text = printed + (bits == 0 ? "" : "/" + GUARDS.get((int) bits));
                    return text.isEmpty() ? "" : Form.SUFFIX + text;
                });
    }

    private static long readSuffixes(Operands operands, String size) {
        Cursor cursor = operands.cursor();
        boolean hasSize = cursor.peek() == '.' && cursor.peek(-1) != ' ';
        if (hasSize && !Text.lower(cursor.word()).equals("." + size)) {
            return OperandKind.MISMATCH;
        }
        if (operands instanceof PairingOperands own) {
            own.chooseSize(hasSize && size.equals("s"));
        }
        return cursor.accept('/') ? GUARDS.indexOf(Text.lower(cursor.word())) : 0;
    }

    @Override
    public DescribedOptions newOptions(Triple triple) {
        return new TableOptions(this, triple) {
            @Override
            public Decoder decoder(byte[] attributes) {
                return new D30vDecoder(this);
            }

            @Override
            public Machine start(Assembly assembly, OperandReader dialect) {
                return new D30vMachine(
                        assembly, this, new Instructions(assembly, new PairingOperands(assembly, dialect, this), this));
            }
        };
    }
}
