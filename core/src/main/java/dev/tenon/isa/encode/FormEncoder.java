package dev.tenon.isa.encode;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.match.FormMatcher;
import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.match.TableKind;
import dev.tenon.isa.table.Element;
import dev.tenon.isa.table.Field;
import dev.tenon.isa.table.Form;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Cursor;
import dev.tenon.target.RelocationRule;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a form that has matched into instructions, reading again the operands that are more than bits. */
final class FormEncoder {
    private final InstructionEncoder encoder;
    private final Operands operands;
    private final Cursor cursor;
    private final FormMatcher<Operands> matcher;

    /** The parts of the instruction that is being made. */
    private long bits;

    private Bytes added;

    /** How many added bytes part the form's first bits from those after {@code then}. */
    private int gap;

    /** Most instructions add nothing, and share this. */
    private final Bytes nothing = new Bytes(0);

    private List<Encoded.Open> open = List.of();

    /** A label for the start of the expansion, if a step names that. */
    private @Nullable Symbol start;

    FormEncoder(InstructionEncoder encoder, FormMatcher<Operands> matcher) {
        this.encoder = encoder;
        this.matcher = matcher;
        operands = encoder.operands;
        added = nothing;
        cursor = operands.cursor();
    }

    /** The form is the one of the matcher's last match. */
    List<Encoded> encode(Form<Operands> form) {
        start = null;
        if (!form.isExpansion()) {
            return List.of(requireNonNull(instruction(form, false)));
        }
        List<Encoded> instructions = new ArrayList<>(form.steps().size());
        for (int i = 0; i < form.steps().size(); i++) {
            instructions.add(step(form, form.steps().get(i)));
        }
        return instructions;
    }

    private Encoded step(Form<Operands> expansion, List<Form<Operands>> choices) {
        for (int i = 0; i < choices.size(); i++) {
            Form<Operands> choice = choices.get(i);
            Encoded encoded = encoder.allows(choice) ? instruction(choice, true) : null;
            if (encoded != null) {
                return encoded;
            }
        }
        throw new SourceError(
                Problem.OPERANDS,
                expansion.mnemonic() + " stands for " + choices.get(0).mnemonic()
                        + " here, which cannot take these operands");
    }

    /** Null if the form does not take the operands after all. */
    private @Nullable Encoded instruction(Form<Operands> form, boolean isStep) {
        bits = form.fixedBits();
        added = nothing;
        open = List.of();
        gap = form.addedSize() == 0 ? 0 : sizeOfAddedUnits(form, isStep);
        for (int i = 0; i < form.elementCount(); i++) {
            Element<Operands> element = form.element(i);
            operands.imposeModifier(element.operator());
            try {
                if (!element.label().isEmpty() && !operand(form, element, isStep ? element.source() : i)) {
                    return null;
                }
            } finally {
                operands.imposeModifier("");
            }
        }
        return form.brokenRule(operands, bits) == null ? new Encoded(form, bits, added, open) : null;
    }

    private int sizeOfAddedUnits(Form<Operands> form, boolean isStep) {
        int size = 0;
        for (int i = 0; i < form.elementCount(); i++) {
            Element<Operands> element = form.element(i);
            if (element.operand() instanceof TableKind table) {
                cursor.moveTo(matcher.startOf(isStep ? element.source() : i));
                size += table.match(operands).row().addedSize();
            }
        }
        return size;
    }

    /** Where a field of the form's own bits lies. */
    private List<Placement> placementsOf(Form<Operands> form, Field field) {
        List<Placement> placements = new ArrayList<>(3);
        int lastSize = form.addedSize();
        if (lastSize == 0) {
            placements.add(new Placement(0, form.size(), field));
        } else {
            int firstSize = form.size() - lastSize;
            placements.add(new Placement(0, firstSize, field.within(Field.lowest(firstSize * 8), lastSize * 8)));
            placements.add(new Placement(firstSize + gap, lastSize, field.within(Field.lowest(lastSize * 8), 0)));
        }
        placements.removeIf(placement -> placement.field().width() == 0);
        return placements;
    }

    private boolean operand(Form<Operands> form, Element<Operands> element, int source) {
        if (source < 0) {
            start = start != null ? start : encoder.labelHere();
            addOpen(form, element, Expression.of(start, 0));
            return true;
        }
        cursor.moveTo(matcher.startOf(source));
        long value = element.parse(operands, cursor);
        if (value == OperandKind.DEFERRED) {
            addOpen(form, element, operands.value().copy());
            return true;
        }
        if (value >= 0 && element.kind() instanceof TableKind table) {
            cursor.moveTo(matcher.startOf(source));
            addRow(form, element.field(), table.match(operands));
        }
        bits |= element.field().place(Math.max(0, value));
        return value >= 0;
    }

    /** An operand in a row may lie in the instruction's own bits, in the added units, or partly in each. */
    private void addRow(Form<Operands> form, Field outer, TableKind.Match match) {
        int addedSize = match.row().addedSize();
        int addedWidth = addedSize * 8;
        for (TableKind.Waiting waiting : match.waiting()) {
            Field field = waiting.element().field();
            List<Placement> placements = placementsOf(form, field.within(outer, addedWidth));
            int offset = form.size() - form.addedSize() + added.size();
            placements.add(new Placement(offset, addedSize, field.within(Field.lowest(addedWidth), 0)));
            placements.removeIf(placement -> placement.field().width() == 0);
            cursor.moveTo(waiting.start());
            waiting.element().parse(operands, cursor);
            addOpen(form, waiting.element(), placements, operands.value().copy());
        }
        if (addedSize > 0) {
            added = added == nothing ? new Bytes(addedSize) : added;
            encoder.units.add(added, match.bits(), addedSize);
        }
    }

    /** For an operand in the instruction's own bits. */
    private void addOpen(Form<Operands> form, Element<Operands> element, Expression value) {
        if (gap > 0) {
            addOpen(form, element, placementsOf(form, element.field()), value);
            return;
        }
        NumberKind kind = (NumberKind) element.kind();
        addOpen(kind, encoder.sharedFixup(element, form.size(), encoder.ruleFor(form, kind, 0)), value);
    }

    private void addOpen(Form<Operands> form, Element<Operands> element, List<Placement> placements, Expression value) {
        NumberKind kind = (NumberKind) element.kind();
        RelocationRule rule = encoder.ruleFor(
                form, kind, placements.get(placements.size() - 1).offset());
        addOpen(
                kind,
                encoder.fixup(List.of(new FieldFixup.Choice(0, kind.codec(), element.width(), placements)), rule),
                value);
    }

    private void addOpen(NumberKind kind, FieldFixup fixup, Expression value) {
        bits |= fixup.rule().preset();
        open = open.isEmpty() ? new ArrayList<>(1) : open;
        open.add(new Encoded.Open(fixup, encoder.deferring(kind, bits, value)));
    }
}
