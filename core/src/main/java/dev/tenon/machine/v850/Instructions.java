package dev.tenon.machine.v850;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.isa.table.Units;
import dev.tenon.machine.common.DistanceFixup;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.target.RelocationRule;
import java.util.List;

/** What V850 adds to assembling by the table: how operators are read, and what a relocated branch holds. */
final class Instructions extends InstructionEncoder {
    private final Units units;

    Instructions(Assembly assembly, OperandReader dialect, TableOptions options) {
        super(assembly, options.newOperands(dialect), options.architecture());
        units = options.architecture().units(assembly.target());
    }

    @Override
    public FieldFixup fixup(List<FieldFixup.Choice> choices, RelocationRule rule) {
        if (!rule.is(RelocationRule.Flag.PC_RELATIVE)) {
            return super.fixup(choices, rule);
        }
        RelocationRule kept = operands.features().has("-mrelax") ? rule.with(RelocationRule.Flag.FORCED) : rule;
        return new DistanceFixup(choices, kept, units) {
            @Override
            public void relocate(FixupSite site) {
                Symbol label = site.target();
                if (label != null
                        && label.isLabelIn(site.section())
                        && !label.has(Symbol.WEAK)
                        && !site.isLinkedHere()) {
                    store(site, site.value() + (site.namesSection() ? 0 : label.value()) - site.address());
                }
                site.relocate(rule.type(), site.isLinkedHere() ? 0 : offset());
            }
        };
    }
}
