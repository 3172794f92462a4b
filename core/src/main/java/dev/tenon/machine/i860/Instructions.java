package dev.tenon.machine.i860;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.isa.encode.Placement;
import dev.tenon.isa.match.FormList;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Element;
import dev.tenon.isa.table.Field;
import dev.tenon.isa.table.Form;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Text;
import java.util.List;

/** Assembles the i860's instructions: those of dual mode, and those whose number takes two. */
final class Instructions extends InstructionEncoder {
    private static final int SIZE = 4;
    private static final long DUAL = 0x200;
    private static final long OR = 0xE400_0000L;
    private static final long ANDNOT = 0xD400_0000L;
    private static final long OPCODE = 0xFC00_0000L;

    /** The bits of an opcode that say that the first source is a number, and that this is an upper half. */
    private static final long IMMEDIATE = 0x0400_0000L;

    private static final long HIGH = 0x0800_0000L;
    private static final int SOURCE_SHIFT = 11;
    private static final int DESTINATION_SHIFT = 16;
    private static final int BASE_SHIFT = 21;
    private static final long REGISTER = 31;

    private final InstructionTable table;
    private long temporary = 31;
    private boolean isDual;
    private boolean isInDelaySlot;

    /** True from a prefix d. to the floating-point instruction that takes it. As in GNU as, an error does not end that. */
    private boolean hasPrefix;

    Instructions(Assembly assembly, Operands operands, InstructionTable table) {
        super(assembly, operands, table);
        this.table = table;
    }

    void setDual(boolean on) {
        isDual = on;
    }

    void setTemporary(int register) {
        temporary = register;
    }

    private boolean has(Form<Operands> form, String trait) {
        return (form.traits() & table.trait(trait)) != 0;
    }

    @Override
    public void assemble(int mnemonicEnd) {
        hasPrefix |= Chars.lower(cursor.peek()) == 'd' && cursor.peek(1) == '.';
        super.assemble(mnemonicEnd);
    }

    @Override
    protected long matched(Form<Operands> form, long bits) {
        boolean pairs = has(form, "pairs");
        if (hasPrefix && !pairs) {
            throw new SourceError(
                    Problem.INSTRUCTION,
                    "an earlier d. still waits for a floating-point instruction\nmend that line first");
        }
        hasPrefix = false;
        long whole = pairs && isDual ? bits | DUAL : bits;
        if (pairs && (whole & DUAL) != 0 && assembly.sections().current().offsetInFragment() % (2 * SIZE) != 0) {
            throw new SourceError(
                    Problem.ALIGNMENT, "in dual mode, this must be at a multiple of 8 bytes\nput .align 8 before it");
        }
        isInDelaySlot = has(form, "delayed");
        return super.matched(form, whole);
    }

    @Override
    protected boolean encode(FormList<Operands> forms, int index, int operandsStart) {
        Form<Operands> form = forms.get(index);
        Element<Operands> number = matcher.deferred(form);
        boolean mayExpand =
                Text.words("moves adds combines masks accesses").stream().anyMatch(trait -> has(form, trait));
        if (number != null && mayExpand) {
            cursor.moveTo(matcher.deferredStart());
            operands.number(false);
            if (operands.modifier().isEmpty()) {
                warnOfExpansion();
                expand(form, matched(form, matcher.bits()), number, operands.value());
                cursor.moveTo(cursor.end());
                return false;
            }
        }
        return super.encode(forms, index, operandsStart);
    }

    private void warnOfExpansion() {
        if (isInDelaySlot) {
            assembly.diagnostics()
                    .warning(
                            Problem.INSTRUCTION,
                            "this becomes several instructions, and only the first is in the delay slot");
        }
        if (operands.features().has("-mwarn-expand")) {
            assembly.diagnostics().warning(Problem.INSTRUCTION, "this becomes several instructions");
        }
    }

    private void expand(Form<Operands> form, long bits, Element<Operands> number, Expression value) {
        long base = bits >> BASE_SHIFT & REGISTER;
        long destination = bits >> DESTINATION_SHIFT & REGISTER;
        if (has(form, "moves")) {
            storeHalf(OR, 0, destination, value, "l");
            storeHalf(OR | HIGH, destination, destination, value, "h");
        } else if (has(form, "accesses")) {
            storeHalf(OR | HIGH, base, temporary, value, "ha");
            NumberKind kind = (NumberKind) number.kind();
            store(bits ^ ((base ^ temporary) << BASE_SHIFT), kind, number.field(), value, "l");
        } else if (has(form, "combines")) {
            storeHalf((bits & OPCODE) | HIGH, base, temporary, value, "h");
            storeHalf(bits & OPCODE, temporary, destination, value, "l");
        } else if (has(form, "masks") && value.isConstant()) {
            Expression cleared = Expression.constant(~value.addend());
            storeHalf(ANDNOT | HIGH, base, temporary, cleared, "h");
            storeHalf(ANDNOT, temporary, destination, cleared, "l");
        } else {
            storeHalf(OR | HIGH, 0, temporary, value, "h");
            storeHalf(OR, temporary, temporary, value, "l");
            // GNU as leaves some of the number in bits that the processor does not read.
            long unread = value.isConstant() ? value.addend() & ((1 << SOURCE_SHIFT) - 1) : 0;
            storeBits((bits & ~IMMEDIATE) | (temporary << SOURCE_SHIFT) | unread, SIZE);
        }
    }

    private void storeHalf(long opcode, long source, long destination, Expression value, String operator) {
        long bits = opcode | (source << BASE_SHIFT) | (destination << DESTINATION_SHIFT);
        store(bits, (NumberKind) table.kind("e@low"), Field.lowest(Short.SIZE), value, operator);
    }

    private void store(long bits, NumberKind kind, Field field, Expression value, String operator) {
        FieldFixup.Choice choice =
                new FieldFixup.Choice(0, kind.codec(), field.width(), List.of(new Placement(0, SIZE, field)));
        addFixup(fixup(List.of(choice), requireNonNull(operands.relocation(kind.use(), operator))), bits, value);
        storeBits(bits, SIZE);
    }
}
