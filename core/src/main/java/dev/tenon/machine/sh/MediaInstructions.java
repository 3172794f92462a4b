package dev.tenon.machine.sh;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.expression.Operator;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.isa.match.FormList;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Form;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Text;
import dev.tenon.target.RelocationNames;

/** What SHmedia adds to assembling by the table: values that take several instructions, and sixteen bits of a value. */
final class MediaInstructions extends InstructionEncoder {
    /** The operators whose values GNU as takes to fit in one movi. */
    private static final String NEAR_ENTRIES = "got gotplt";

    private final MediaOperands media;
    private final MediaLabels labels;
    private final InstructionTable table;
    private final boolean expands;
    private final int addressParts;
    private final int targetParts;

    MediaInstructions(Assembly assembly, MediaOperands operands, Sh64Options options, MediaLabels labels) {
        super(assembly, operands, options.architecture());
        media = operands;
        this.labels = labels;
        table = options.architecture();
        expands = !options.has(Sh64Options.NO_EXPAND);
        addressParts = options.isWide() ? 4 : 2;
        targetParts = options.has(Sh64Options.SHORT_TARGETS) ? 2 : addressParts;
    }

    @Override
    public void assemble(int nameEnd) {
        super.assemble(Instructions.mnemonicEnd(cursor, nameEnd));
    }

    private boolean has(Form<Operands> form, String trait) {
        return (form.traits() & table.trait(trait)) != 0;
    }

    @Override
    protected boolean encode(FormList<Operands> forms, int index, int operandsStart) {
        Form<Operands> form = forms.get(index);
        if (matcher.deferred(form) == null) {
            return super.encode(forms, index, operandsStart);
        }
        cursor.moveTo(matcher.deferredStart());
        operands.number(true);
        Expression value = operands.value().copy();
        boolean namesMode = has(form, "aims-at-media") || has(form, "aims-at-compact");
        if (namesMode || has(form, "aims")) {
            Expression target = value.isConstant() ? value : Expression.of(assembly.symbolFor(value), 0);
            Expansion.Value aim = new Expansion.Value(target, linkerTable(), targetParts, false);
            add(new TargetExpansion(assembly, matched(form, matcher.bits()), aim, namesMode, expands));
        } else if (!(has(form, "loads") || has(form, "appends")) || !load(form, value)) {
            return super.encode(forms, index, operandsStart);
        }
        cursor.moveTo(cursor.end());
        return false;
    }

    private void add(Expansion expansion) {
        assembly.emitter().refuseInEmptySection();
        assembly.sections().current().addTail(expansion);
    }

    /** False if the field is to hold all of the value, as in other instructions. */
    private boolean load(Form<Operands> form, Expression value) {
        if (value.isConstant() && operands.modifier().isEmpty()) {
            long number = value.addend();
            loadNumber(matched(form, matcher.bits()), isPartOfDistance(number) ? (short) number : number);
        } else if (value.operator() == Operator.AND && numberOnRight(value) == PartFixup.MASK) {
            Expression masked = formulaOf(value.symbol());
            long shift = masked.operator() == Operator.SHIFT_RIGHT ? numberOnRight(masked) : -1;
            boolean isPart = shift >= 0 && shift < Long.SIZE && shift % PartFixup.BITS == 0;
            storePart(form, isPart ? formulaOf(masked.symbol()) : masked, isPart ? (int) shift / PartFixup.BITS : 0);
        } else if (expands && has(form, "loads") && !Text.hasWord(NEAR_ENTRIES, operands.modifier())) {
            Expansion.Value whole =
                    new Expansion.Value(assembly.flatten(value), linkerTable(), addressParts, countsFromHere(value));
            add(new LoadExpansion(assembly, matched(form, matcher.bits()), whole));
        } else if (!linkerTable().isEmpty()) {
            storePart(form, value, 0);
        } else {
            return false;
        }
        return true;
    }

    private void loadNumber(long bits, long number) {
        int count = Expansion.partsOf(number);
        if (count > addressParts && number >>> Integer.SIZE != 0) {
            throw new SourceError(Problem.OUT_OF_RANGE, "this number does not fit in 32 bits\nit needs --abi=64");
        }
        count = Math.min(count, addressParts);
        for (int index = count - 1; index >= 0; index--) {
            long opcode = index == count - 1 ? bits : bits ^ Expansion.MOVI ^ Expansion.SHORI;
            storeBits(opcode | PartFixup.fieldOf(number, index), Expansion.SIZE);
        }
    }

    private void storePart(Form<Operands> form, Expression value, int index) {
        long bits = matched(form, matcher.bits());
        RelocationNames names = assembly.conventions().relocations();
        assembly.emitter().fixup(new PartFixup(names, index, linkerTable(), false, countsFromHere(value)), value);
        storeBits(bits, Expansion.SIZE);
    }

    private boolean countsFromHere(Expression value) {
        return value.operator() == Operator.SUBTRACT && labels.isAtHand(value.right());
    }

    /** True for sixteen bits of a distance that is known already, which are to stay in one instruction like any others. */
    private boolean isPartOfDistance(long number) {
        String written = cursor.slice(matcher.deferredStart(), cursor.end());
        return media.namesPlace() && number >>> PartFixup.BITS == 0 && written.indexOf('&') >= 0;
    }

    /** The second operand of an expression that has nothing added, if that is a number; or -1. */
    private static long numberOnRight(Expression value) {
        Symbol right = value.right();
        return value.addend() == 0 && right != null && right.isAbsolute() ? right.value() : -1;
    }

    /** What a part of an expression stands for. */
    private static Expression formulaOf(Symbol part) {
        return part.isNameless() && part.isFormula() ? part.expression() : Expression.of(part, 0);
    }

    private String linkerTable() {
        return operands.modifier().isEmpty() && media.namesOffsetTable()
                ? "GOTPC"
                : Text.upper(operands.modifier());
    }
}
