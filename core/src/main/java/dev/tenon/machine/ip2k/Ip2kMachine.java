package dev.tenon.machine.ip2k;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.machine.common.TableMachine;
import dev.tenon.machine.common.TableOptions;

/** IP2K, for one assembly: a switch to a section of code aligns it. */
final class Ip2kMachine extends TableMachine {
    Ip2kMachine(Assembly assembly, TableOptions options, Instructions instructions) {
        super(assembly, options, instructions);
    }

    @Override
    protected Directive directive(String name) {
        return () -> {
            operands.dialect().perform(name);
            if (name.equals("text")) {
                assembly.emitter().align(1, null, 0);
            } else if (assembly.currentSection().isCode()) {
                assembly.currentSection().requireAlignment(1);
            }
        };
    }
}
