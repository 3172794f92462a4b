package dev.tenon.machine.microblaze;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.assembly.symbol.SymbolTable;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.isa.table.Units;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Text;
import dev.tenon.target.RelocationNames;
import dev.tenon.target.RelocationRule;
import dev.tenon.target.RelocationRule.Flag;
import java.util.List;

/** An operand with a symbol. Even one that is known here keeps a relocation, which tells a relaxing linker of it. */
final class OperandFixup extends FieldFixup {
    private final Choice choice;
    private final Assembly assembly;
    private final RelocationNames names;
    private final boolean isPrefilled;

    OperandFixup(List<Choice> choices, RelocationRule rule, Assembly assembly) {
        super(choices, rule.withoutPart(), new Units(0, true), RelocationNames.NONE_SUCH);
        this.assembly = assembly;
        choice = choices.get(0);
        names = assembly.conventions().relocations();
        isPrefilled = rule.is(Flag.PREFILLED);
    }

    @Override
    public void resolve(FixupSite site) {
        requireSmallData(site);
        super.resolve(site);
        if (isPrefilled && !site.isLinkedHere()) {
            site.mark(names.numberOf(rule().from() > 0 ? "64_NONE" : "NONE"), site.value() - rule().from());
        }
    }

    @Override
    public void relocate(FixupSite site) {
        requireSmallData(site);
        Symbol target = site.target();
        if (target != null && assembly.symbols().nameOf(target).equals(SymbolTable.GLOBAL_OFFSET_TABLE)) {
            site.relocate(names.numberOf("GOTPC_64"));
            return;
        }
        if (isPrefilled && !site.isLinkedHere()) {
            int size = choice.placements().get(0).size();
            long bits = choice.placements().get(0).field().place(Prefill.of(site, rule().from()));
            site.store(0, site.load(0, size) | bits, size);
        }
        super.relocate(site);
    }

    private void requireSmallData(FixupSite site) {
        Symbol target = site.target();
        if (!rule().is(Flag.TABLE_ENTRY) || (target != null && (target.isUndefined() || target.isCommon()))) {
            return;
        }
        boolean isReadOnly = rule().type() == names.numberOf("SRO32");
        String area = isReadOnly ? ".sdata2 or .sbss2" : ".sdata or .sbss";
        if (target == null
                || !target.isLabel()
                || !Text.hasWord(area, target.section().name())) {
            site.error(
                    Problem.RELOCATION,
                    "from " + (isReadOnly ? "r2" : "r13") + ", a symbol must be one of the small data in " + area);
        }
    }
}
