package dev.tenon.machine.m32c;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Emitter;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.isa.match.Operands;
import dev.tenon.machine.common.DistanceFixup;
import dev.tenon.machine.common.TableMachine;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import dev.tenon.target.RelocationRule;
import java.math.BigInteger;
import java.util.List;

/** Tells the colon of a mnemonic's format from that of a label. */
final class M32cMachine extends TableMachine {
    M32cMachine(Assembly assembly, TableOptions options, Operands operands) {
        super(assembly, options, new InstructionEncoder(assembly, operands, options.architecture()) {
            @Override
            public FieldFixup fixup(List<FieldFixup.Choice> choices, RelocationRule rule) {
                return new DistanceFixup(choices, rule, options.architecture().units(assembly.target()));
            }
        });
    }

    /** A real number has its halfwords from the highest, each with its low byte first. */
    @Override
    public byte[] floatBytes(BigInteger bits, int size, Emitter emitter) {
        byte[] lowFirst = emitter.bytesOf(bits, size);
        byte[] bytes = new byte[size];
        for (int at = 0; at < size; at += 2) {
            System.arraycopy(lowFirst, size - 2 - at, bytes, at, 2);
        }
        return bytes;
    }

    @Override
    public boolean isFormatOfMnemonic(int colon) {
        Cursor cursor = assembly.cursor();
        byte[] text = cursor.text();
        return "gqsz".indexOf(Chars.lower(text[colon + 1])) >= 0
                && !Chars.continuesName(text[colon + 2])
                && probe().has(Text.lower(cursor.slice(cursor.at(), colon + 2)));
    }

    @Override
    public void instruction(int wordEnd) {
        super.instruction(assembly.cursor().text()[wordEnd] == ':' ? wordEnd + 2 : wordEnd);
    }
}
