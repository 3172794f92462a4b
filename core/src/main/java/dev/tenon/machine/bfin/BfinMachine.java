package dev.tenon.machine.bfin;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.machine.common.DescribedData;
import dev.tenon.machine.common.TableMachine;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.text.Cursor;

/** Blackfin for one assembly: its pointers in data. */
final class BfinMachine extends TableMachine {
    BfinMachine(Assembly assembly, TableOptions options, Instructions instructions) {
        super(assembly, options, instructions);
    }

    /** {@code .picptr funcdesc(f)} is the address of a function's descriptor. */
    @Override
    protected Directive directive(String name) {
        return () -> {
            Cursor cursor = operands.cursor();
            do {
                if (!cursor.acceptWord("funcdesc")) {
                    throw cursor.expected("funcdesc(function)");
                }
                storeWithOperator(4, "funcdesc");
            } while (cursor.accept(','));
        };
    }

    /** A word gets what is known of its address, although the linker will replace it. */
    @Override
    protected FixupKind newDataFixup(int size) {
        return new DescribedData(size, "", operands) {
            @Override
            public void relocate(FixupSite site) {
                if (size == 4) {
                    site.store(0, OperandFixup.ownValue(site) + site.value(), size);
                }
                super.relocate(site);
            }
        };
    }
}
