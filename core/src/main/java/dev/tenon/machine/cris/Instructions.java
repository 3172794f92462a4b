package dev.tenon.machine.cris;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.fixup.DataFixup;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.isa.match.FormList;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Form;
import dev.tenon.machine.common.DescribedData;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;

/** What CRIS adds to assembling by the table: prefixes, and a check on the place of a product. */
final class Instructions extends InstructionEncoder {
    /** The mode and the register that read what follows an instruction. */
    private static final int IMMEDIATE = 0x0C0F;

    private static final int CACHE_LINE = 32;

    /** Some v10 processors go wrong after a product in the last word of a cache line. */
    private static final class ProductCheck extends DataFixup {
        ProductCheck() {
            super(0, NO_RELOCATION, NO_RELOCATION, false);
        }

        @Override
        public void resolve(FixupSite site) {
            long known = Math.min(CACHE_LINE, 1L << site.section().alignmentPower());
            if (known < 4 || site.address() % known == known - 2) {
                site.error(
                        Problem.ALIGNMENT,
                        "this product may end a cache line, which some v10 processors get wrong"
                                + "\nput .p2alignw 2, 0x050f before it, or give --no-mul-bug-abort");
            }
        }
    }

    private final boolean checksProducts;
    private boolean repeatsRegister;

    Instructions(Assembly assembly, CrisOperands operands, CrisOptions options) {
        super(assembly, operands, options.architecture());
        checksProducts = !options.has("--no-mul-bug-abort");
    }

    /** A row of the line table comes before the prefix. */
    @Override
    public void assemble(int mnemonicEnd) {
        assembly.instructionComing();
        super.assemble(mnemonicEnd);
    }

    @Override
    protected boolean encode(FormList<Operands> forms, int index, int operandsStart) {
        Form<Operands> form = forms.get(index);
        Address address = null;
        for (int i = 0; i < form.elementCount() && address == null; i++) {
            cursor.moveTo(matcher.startOf(i));
            address = Address.read(operands);
        }
        if (address == null || (address.isRegister() && !form.has(CrisDescription.THREE_OPERANDS))) {
            return super.encode(forms, index, operandsStart);
        }
        address.storePrefix(this);
        repeatsRegister = form.has(CrisDescription.REPEATS_REGISTER) && !address.assigns();
        super.encode(forms, index, operandsStart);
        repeatsRegister = false;
        return false;
    }

    /** After a prefix, the field of the address is free, and names the register for the result. */
    @Override
    protected long matched(Form<Operands> form, long bits) {
        if (checksProducts && form.has(CrisDescription.MULTIPLIES)) {
            assembly.emitter().fixup(new ProductCheck(), Expression.constant(0));
        }
        return repeatsRegister ? bits | bits >> 12 : bits;
    }

    @Override
    protected void expand(Form<Operands> form) {
        int base = (int) operand(form, "d");
        operand(form, "v");
        storeOffset(base, operands.value(), "");
    }

    void storeOffset(int base, Expression offset, String operator) {
        if (!operator.isEmpty()) {
            int size = operands.relocation("data-2", operator) != null ? 2 : 4;
            storeImmediate(OffsetPrefix.opcode(base, size + 2), offset, operator, size);
        } else if (!offset.isConstant()) {
            assembly.emitter().refuseInEmptySection();
            assembly.sections()
                    .current()
                    .addTail(new OffsetPrefix(base, assembly.symbolFor(offset), assembly.position()));
        } else if (OffsetPrefix.sizeFor(offset.addend()) == 2) {
            storeBits(OffsetPrefix.opcode(base, 2) | (offset.addend() & 0xFF), 2);
        } else {
            int size = OffsetPrefix.sizeFor(offset.addend());
            storeImmediate(OffsetPrefix.opcode(base, size), offset, "", size - 2);
        }
    }

    void storeImmediate(int opcode, Expression value, String operator, int size) {
        if (operands.relocation("data-" + size, operator) == null) {
            throw new SourceError(Problem.RELOCATION, "this suffix gives 16 bits, and an address has 32");
        }
        storeBits(opcode | IMMEDIATE, 2);
        assembly.emitter().relocated(new DescribedData(size, operator, operands), value, size);
    }
}
