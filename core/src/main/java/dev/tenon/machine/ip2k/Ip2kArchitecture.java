package dev.tenon.machine.ip2k;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Codec;
import dev.tenon.isa.table.LinearCodec;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.machine.common.DescribedOptions;
import dev.tenon.machine.common.TableArchitecture;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.text.Cursor;
import dev.tenon.target.Description;
import dev.tenon.target.Triple;
import java.util.List;

/** IP2K's table, its parts of addresses, and its numbers of bits. */
public final class Ip2kArchitecture extends TableArchitecture {
    /** A field that holds some bits of an address, which must be a multiple of a step. */
    private record AddressPart(int shift, int step) implements Codec {
        @Override
        public long encode(long value, int width) {
            return value % step != 0 ? OperandKind.OUT_OF_RANGE : truncate(value >> shift, width);
        }

        @Override
        public long decode(long bits, int width) {
            return bits << shift;
        }

        @Override
        public String describe(int width) {
            return step == 1 ? "an address" : "an even address";
        }
    }

    /** A bit's number, or an operator that finds it in a mask. */
    private static final class BitNumber extends NumberKind {
        BitNumber() {
            super(new LinearCodec("u"), Role.NUMBER, "");
        }

        @Override
        public long parse(Operands operands, int width) {
            Cursor cursor = operands.cursor();
            int start = cursor.at();
            String operator = cursor.accept('%') ? cursor.word() : "";
            if (!List.of("bit", "msbbit", "lsbbit").contains(operator)) {
                cursor.moveTo(start);
                return super.parse(operands, width);
            }
            if (!operands.constant()) {
                return MISMATCH;
            }
            long mask = operands.value().addend();
            long bit = operator.equals("lsbbit") ? Long.lowestOneBit(mask) : Long.highestOneBit(mask);
            return encode(Long.numberOfTrailingZeros(bit), width);
        }
    }

    public Ip2kArchitecture(Description description) {
        super(description);
    }

    @Override
    public DescribedOptions newOptions(Triple triple) {
        return new TableOptions(this, triple) {
            @Override
            public Machine start(Assembly assembly, OperandReader dialect) {
                Instructions instructions = new Instructions(assembly, newOperands(dialect), architecture());
                return new Ip2kMachine(assembly, this, instructions);
            }
        };
    }

    @Override
    protected Codec codec(String name) {
        return switch (name) {
            case "in-page" -> new AddressPart(1, 2);
            case "page" -> new AddressPart(14, 2);
            case "high-byte" -> new AddressPart(8, 1);
            case "low-byte" -> new AddressPart(0, 1);
            default -> super.codec(name);
        };
    }

    @Override
    public OperandKind<Operands> kind(String name) {
        return name.equals("bit") ? new BitNumber() : super.kind(name);
    }
}
