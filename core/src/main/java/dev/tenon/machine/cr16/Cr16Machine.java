package dev.tenon.machine.cr16;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.machine.common.DescribedData;
import dev.tenon.machine.common.TableMachine;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.target.RelocationRule;

/** CR16, for one assembly. The linker shortens code, so it is told of the distances that code holds. */
final class Cr16Machine extends TableMachine {
    Cr16Machine(Assembly assembly, TableOptions options, Instructions instructions) {
        super(assembly, options, instructions);
    }

    @Override
    public FixupKind dataFixup(int size) {
        RelocationRule rule = operands.relocation("switch-" + size, "");
        if (rule == null
                || !assembly.currentSection().isCode()
                || assembly.settings().links()) {
            return super.dataFixup(size);
        }
        return new DescribedData(size, "", operands) {
            @Override
            public boolean relocatesDifference(Symbol target, boolean usesSection) {
                return true;
            }

            @Override
            public boolean relocateDifference(FixupSite site, Symbol minus) {
                Symbol plus = site.target();
                if (plus == null || !plus.isLabel() || !minus.isLabelIn(plus.section())) {
                    return false;
                }
                site.relocate(rule.type(), plus.value() - minus.value());
                return true;
            }
        };
    }
}
