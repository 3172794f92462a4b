package dev.tenon.machine.m68hc11;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.encode.Encoded;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Form;
import dev.tenon.isa.table.Units;
import dev.tenon.source.text.Bytes;
import dev.tenon.target.RelocationNames;
import dev.tenon.target.RelocationRule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** What the 68HC11 family adds to assembling by the table: marks on jumps, and offsets whose size layout chooses. */
final class Instructions extends InstructionEncoder {
    private static final Units BYTES = new Units(0, true);

    Instructions(Assembly assembly, Operands operands, InstructionTable table) {
        super(assembly, operands, table);
    }

    @Override
    protected long matched(Form<Operands> form, long bits) {
        assembly.instructionComing();
        if (form.has(M68hc11Description.MARKS_JUMP)) {
            mark("jump-mark", Expression.constant(0));
        }
        return bits;
    }

    /** Leaves a relocation that only tells the linker something about what comes next. */
    void mark(String use, Expression value) {
        if (!assembly.settings().links()) {
            assembly.emitter().fixup(fixup(List.of(), requireNonNull(operands.relocation(use, ""))), value);
        }
    }

    @Override
    protected RelocationRule ruleFor(Form<Operands> form, NumberKind kind, int offset) {
        boolean isOfMove = kind.use().equals("offset") && form.mnemonic().startsWith("mov");
        return isOfMove ? requireNonNull(operands.relocation("move-offset", "")) : super.ruleFor(form, kind, offset);
    }

    /** Here an odd distance is as good as an even one. */
    @Override
    public FieldFixup fixup(List<FieldFixup.Choice> choices, RelocationRule rule) {
        return new FieldFixup(choices, rule, BYTES, RelocationNames.NONE_SUCH) {
            @Override
            public boolean reaches(long distance) {
                return choices.get(0).codec().encode(distance, choices.get(0).width()) >= 0;
            }
        };
    }

    /** The instruction comes with offsets of 16 bits. Each that waits is cut out, with its postbyte, for a tail. */
    @Override
    protected void store(Encoded instruction) {
        List<Encoded.Open> open = new ArrayList<>(instruction.open());
        if (open.stream().noneMatch(Instructions::isOffset)) {
            super.store(instruction);
            return;
        }
        Bytes code = new Bytes(instruction.size());
        instruction.addTo(code, BYTES, matched(instruction.form(), instruction.bits()));
        open.sort(Comparator.comparing(operand -> operand.fixup().offset()));
        assembly.emitter().refuseInEmptySection();
        int done = 0;
        for (Encoded.Open operand : open) {
            FieldFixup fixup = operand.fixup();
            if (!isOffset(operand)) {
                assembly.emitter().fixup(fixup.offset() - done, fixup, operand.value(), fixup.bias());
                continue;
            }
            int postbyte = fixup.offset() - 1;
            assembly.emitter().bytes().add(code.array(), done, postbyte);
            Symbol value = assembly.symbolFor(operand.value());
            assembly.sections()
                    .current()
                    .addTail(new IndexOffset(code.array()[postbyte] >> 3 & 3, value, fixup, assembly.position()));
            done = postbyte + IndexOffset.LONGEST;
        }
        assembly.emitter().bytes().add(code.array(), done, code.size());
    }

    private static boolean isOffset(Encoded.Open operand) {
        return operand.fixup().rule().is(RelocationRule.Flag.ENDS_FRAGMENT);
    }
}
