package dev.tenon.isa.bundle;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.isa.match.FormList;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Element;
import dev.tenon.isa.table.Form;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.isa.table.Units;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.target.RelocationNames;
import dev.tenon.target.RelocationRule;
import java.util.ArrayList;
import java.util.List;

/** Reads instructions without storing them, and stores whole bundles. A row of the table has the bits of one slot. */
public class SlotEncoder extends InstructionEncoder {
    private static final Units BUNDLE_ORDER = new Units(0, false);

    protected final BundleLayout layout;

    public SlotEncoder(Assembly assembly, Operands operands, InstructionTable table) {
        super(assembly, operands, table);
        layout = new BundleLayout(table);
    }

    /** Every way to encode the statement at the cursor, as if it ended at the cut. */
    protected final List<Operation> readUpTo(int mnemonicEnd, int cut) {
        List<Operation> ways = new ArrayList<>();
        int start = cursor.at();
        upTo(cut, () -> {
            FormList<Operands> forms = formsAtCursor(mnemonicEnd);
            operands.startStatement();
            int index = matcher.find(forms, 0, mnemonicEnd);
            if (index < 0) {
                throw refusal(forms, start, mnemonicEnd);
            }
            matcher.warn(forms.get(index), assembly.diagnostics());
            if (!operands.warning().isEmpty()) {
                assembly.diagnostics().warning(Problem.OPERANDS, operands.warning());
            }
            for (; index >= 0; index = matcher.find(forms, index + 1, mnemonicEnd)) {
                ways.add(lastMatch(forms.get(index)));
            }
        });
        return ways;
    }

    private Operation lastMatch(Form<Operands> form) {
        List<Operation.Waiting> waiting = new ArrayList<>(0);
        for (int i = 0; i < form.elementCount(); i++) {
            if (matcher.valueOf(i) == OperandKind.DEFERRED) {
                Element<Operands> element = form.element(i);
                cursor.moveTo(matcher.startOf(i));
                element.parse(operands, cursor);
                waiting.add(new Operation.Waiting(
                        element, operands.modifier(), operands.value().copy()));
            }
        }
        return new Operation(form, matcher.bits(), waiting);
    }

    /** The ways to encode an instruction that fills an empty slot; all its operands are 0. */
    protected final List<Operation> filler(String mnemonic) {
        List<Operation> ways = new ArrayList<>();
        FormList<Operands> forms = formsOf(mnemonic);
        for (int i = 0; i < forms.size(); i++) {
            ways.add(new Operation(forms.get(i), forms.get(i).fixedBits(), List.of()));
        }
        return ways;
    }

    /** Stores a bundle by a packing. The filler takes the slots that are left. */
    protected final void store(
            BundleLayout.Packing packing, List<List<Operation>> instructions, List<Operation> filler) {
        List<Operation> operations = new ArrayList<>();
        for (Slot slot : packing.template().slots()) {
            int index = packing.order().indexOf(slot);
            operations.add(requireNonNull(Operation.forSlot(index < 0 ? filler : instructions.get(index), slot)));
        }
        assembly.instructionComing();
        assembly.emitter().refuseInEmptySection();
        assembly.sections().current().reserve(layout.size());
        for (Slot slot : packing.order()) {
            Operation operation = operations.get(packing.template().slots().indexOf(slot));
            for (Operation.Waiting waiting : operation.waiting()) {
                assembly.emitter().fixup(0, fixupOf(waiting, slot), waiting.value(), 0);
            }
        }
        assembly.emitter().bytes().add(packing.template().pack(layout.size(), operations));
    }

    /** A value from which a place in its own section is subtracted has the rule of the use {@code USE-distance}. */
    private FieldFixup fixupOf(Operation.Waiting waiting, Slot slot) {
        Element<Operands> element = waiting.element();
        List<FieldFixup.Choice> choices = List.of(new FieldFixup.Choice(
                0, waiting.kind().codec(), element.width(), List.of(slot.placementOf(element.field()))));
        RelocationRule rule = operands.relocation(waiting.kind().use(), waiting.operator());
        RelocationRule distance = operands.relocation(waiting.kind().use() + "-distance", waiting.operator());
        return new FieldFixup(
                choices, rule == null ? RelocationRule.none() : rule, BUNDLE_ORDER, RelocationNames.NONE_SUCH) {
            @Override
            public void relocate(FixupSite site) {
                if (distance != null && site.isRelative()) {
                    site.relocate(distance.type());
                } else {
                    super.relocate(site);
                }
            }
        };
    }
}
