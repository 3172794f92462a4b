package dev.tenon.machine.vax;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Emitter;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.expression.FloatFormat;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.isa.match.FormList;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Form;
import dev.tenon.machine.common.DecFloats;
import dev.tenon.source.diagnostics.Problem;
import java.math.BigInteger;

/** Stores an opcode, and then each operand in turn. */
final class Specifiers extends InstructionEncoder {
    private static final int IMMEDIATE = Specifier.AUTOINCREMENT + Specifier.PC;
    private static final int ABSOLUTE = IMMEDIATE + Specifier.DEFERRED;

    /** A short literal has this many bits of exponent, and as many of fraction. */
    private static final int LITERAL_BITS = 3;

    private final Emitter emitter;
    private final int calls;

    Specifiers(Assembly assembly, Operands operands, InstructionTable table) {
        super(assembly, operands, table);
        emitter = assembly.emitter();
        calls = (int) table.trait("calls");
    }

    /** The least size that holds a number with its sign. */
    static int sizeOf(long number) {
        if (number == (byte) number) {
            return 1;
        }
        return number == (short) number ? 2 : 4;
    }

    Displacement displacement(int size) {
        return new Displacement(size, typeOf("relative-" + size));
    }

    /** In position-independent code, a symbol that another module may define is reached through a table. */
    Displacement farDisplacement(Symbol target, boolean isCall) {
        boolean isVisible = !target.hasDetails() || target.details().visibility() == 0;
        if (operands.features().has("-k") && isVisible && isShared(target)) {
            return new Displacement(4, typeOf(isCall ? "procedure" : "table"));
        }
        return displacement(4);
    }

    private static boolean isShared(Symbol symbol) {
        return symbol.isLeftToLinker() || symbol.has(Symbol.GLOBAL);
    }

    private int typeOf(String use) {
        return requireNonNull(operands.relocation(use, "")).type();
    }

    @Override
    protected boolean encode(FormList<Operands> forms, int index, int operandsStart) {
        Form<Operands> form = forms.get(index);
        long bits = matched(form, matcher.bits());
        Symbol opcode = emitter.here();
        storeBits(bits, form.size());
        for (int i = 0; i < form.elementCount(); i++) {
            cursor.moveTo(matcher.startOf(i));
            if (form.element(i).operand() instanceof SpecifierKind kind) {
                Specifier operand = requireNonNull(Specifier.read(operands, kind.format()));
                boolean isCall = form.has(calls) && kind.isAddress();
                store(operand, kind, new ReachTail.Use(opcode, operand.isDeferred, isCall, operand.statedSize()));
            } else if (form.element(i).operand() instanceof TargetKind kind && operands.number(true)) {
                storeTarget(operands.value(), kind, opcode);
            }
        }
        cursor.moveTo(cursor.end());
        return false;
    }

    private void storeTarget(Expression target, TargetKind kind, Symbol opcode) {
        Reach reach = kind.reach();
        if (reach == null) {
            emitter.relocated(displacement(kind.size()), target, kind.size());
        } else if (target.isConstant()
                && opcode.fragment() == assembly.sections().current().last()) {
            byte[] code = emitter.bytes().array();
            int at = emitter.bytes().size() - (int) (emitter.here().value() - opcode.value());
            code[at] = reach.opcode(code[at], 4);
            emitter.bytes().add(reach.lead(4, (byte) ABSOLUTE));
            emitter.value(target, 4);
        } else {
            grow(reach, new ReachTail.Use(opcode, false, false, 0), target);
        }
    }

    private void grow(Reach reach, ReachTail.Use use, Expression value) {
        Symbol target = value.isSymbol() ? value.symbol() : assembly.symbolFor(value);
        long addend = value.isSymbol() ? value.addend() : 0;
        assembly.sections().current().addTail(new ReachTail(this, reach, use, target, addend, assembly.position()));
    }

    private void store(Specifier operand, SpecifierKind kind, ReachTail.Use use) {
        int deferred = operand.isDeferred ? Specifier.DEFERRED : 0;
        int stated = operand.statedSize();
        if (operand.index != Specifier.NONE) {
            emitter.integer(Specifier.INDEXED + operand.index, 1);
        }
        if (operand.mode != Specifier.NONE && !(operand.mode == Specifier.REGISTER_DEFERRED && operand.isDeferred)) {
            emitter.integer(operand.mode + deferred + operand.register, 1);
        } else if (operand.register != Specifier.NONE) {
            int natural = operand.value.isConstant() ? sizeOf(operand.value.addend()) : 4;
            int size = stated > 0 ? stated : natural;
            emitter.integer(Specifier.displacementMode(size) + deferred + operand.register, 1);
            emitter.value(operand.value, size);
        } else if (operand.isImmediate && !operand.isDeferred) {
            storeImmediate(operand, kind);
        } else if (operand.isImmediate || operand.value.isConstant()) {
            warnIf(stated > 0 && stated < 4, "an absolute address always takes four bytes");
            emitter.integer(ABSOLUTE, 1);
            emitter.value(operand.value, 4);
        } else {
            grow(Reach.OPERAND, use, operand.value);
        }
    }

    private void storeImmediate(Specifier operand, SpecifierKind kind) {
        Expression value = operand.value;
        BigInteger real = operand.real;
        long whole = value.isConstant() ? value.addend() : -1;
        long literal = real == null ? whole : literalOf(real, kind.format());
        warnIf(kind.isAddress(), "an immediate has no address; without the $ this is one");
        if (literal >= 0 && literal < SpecifierKind.SHORT_LITERALS) {
            emitter.integer(literal, 1);
            return;
        }
        warnIf(operand.sizeLetter == 's', "this is no short literal, and becomes an immediate");
        warnIf(
                value.isSymbol() && operands.features().has("-k") && isShared(value.symbol()),
                "the address of a symbol as an immediate is not position-independent");
        emitter.integer(IMMEDIATE, 1);
        if (real == null) {
            emitter.value(value, kind.size());
        } else {
            emitter.bytes().add(DecFloats.bytesOf(real, kind.format().size()), 0, kind.size());
        }
    }

    /** The short literal that is exactly a number, or one that is out of range. */
    private static long literalOf(BigInteger bits, FloatFormat format) {
        int dropped = format.fractionBits() - LITERAL_BITS;
        long half = 1L << (format.exponentBits() - 1 + LITERAL_BITS);
        return bits.getLowestSetBit() >= dropped ? bits.shiftRight(dropped).longValue() - half : -1;
    }

    private void warnIf(boolean condition, String reason) {
        if (condition) {
            assembly.diagnostics().warning(Problem.OPERANDS, reason);
        }
    }
}
