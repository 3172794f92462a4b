package dev.tenon.machine.mmix;

import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.assembly.section.Sections;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.isa.table.Units;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.target.Features;
import dev.tenon.target.RelocationNames;
import dev.tenon.target.RelocationRule;
import java.util.List;

/** An operand that waits, and may turn out to be a register. */
final class OperandFixup extends FieldFixup {
    static final int REGISTER_OR_BYTE = 32;
    static final int REGISTER = 33;
    private static final int BASE_AND_OFFSET = 34;
    private static final int Z_OFFSET = 3;

    private final GlobalRegisters globals;
    private final Features features;
    private final Sections sections;

    OperandFixup(List<Choice> choices, RelocationRule rule, Units units, Instructions instructions, Sections sections) {
        super(choices.subList(0, 1), rule, units, RelocationNames.NONE_SUCH);
        this.sections = sections;
        globals = instructions.globals;
        features = instructions.operands().features();
    }

    @Override
    public boolean namesNumber(Symbol number) {
        return false;
    }

    @Override
    public boolean needsRelocation(Symbol target) {
        return features.has("-linkrelax") || super.needsRelocation(target);
    }

    @Override
    public void resolve(FixupSite site) {
        boolean isRegister = Registers.isGeneral(site.value());
        int type = rule().type();
        if (isRelative() && !site.isLinkedHere() && !reaches(site.value() & -Integer.BYTES)) {
            if (!features.has("-x")) {
                site.warning(Problem.OUT_OF_RANGE, "the target is too far, and -no-expand leaves that to the linker");
            }
            site.relocateAt(site.address(), type, sections.symbolOf(site.section()), site.address() + site.value());
        } else if (type == BASE_AND_OFFSET && !isRegister) {
            relocate(site);
        } else if (type == REGISTER && !isRegister) {
            site.error(Problem.OPERANDS, "this operand must be a register, but works out to a number");
        } else {
            if (type == REGISTER_OR_BYTE && !isRegister && offset() == Z_OFFSET) {
                site.store(-Z_OFFSET, site.load(-Z_OFFSET, 1) | 1, 1);
            }
            store(site, Registers.plain(site.value()) << (type == BASE_AND_OFFSET ? Byte.SIZE : 0));
        }
    }

    @Override
    public void relocate(FixupSite site) {
        boolean isRegister = rule().type() == REGISTER || rule().type() == REGISTER_OR_BYTE;
        if (isRegister && !site.namesSection() && Math.abs(site.value()) >= Registers.COUNT) {
            site.error(Problem.OUT_OF_RANGE, "no register is " + site.value() + " away from " + site.describeTarget());
        } else if (rule().type() != BASE_AND_OFFSET) {
            super.relocate(site);
        } else if (globals.holds(site.target())) {
            site.relocate(REGISTER);
        } else if (!globals.relocateFromBase(site)) {
            if (features.has("-x") || features.has("-linker-allocated-gregs")) {
                site.relocate(BASE_AND_OFFSET);
            } else {
                site.error(
                        Problem.OPERANDS,
                        "no GREG holds an address up to 254 bytes before this one"
                                + "\nadd one, or leave that to the linker with -x");
            }
        }
    }

    @Override
    public void link(FixupSite site) {
        if (rule().type() >= REGISTER_OR_BYTE && !Registers.isGeneral(site.value())) {
            site.error(Problem.RELOCATION, GlobalRegisters.NEEDS_LINKER);
        } else {
            resolve(site);
        }
    }
}
