package dev.tenon.machine.rx;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Form;
import dev.tenon.isa.table.Units;
import dev.tenon.machine.common.RelocationStack;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.target.RelocationRule;
import java.util.List;

/** What RX adds to assembling by the table: relocations on the linker's stack, and marks for its relaxation. */
final class Instructions extends InstructionEncoder {
    private static final int IMMEDIATE_MARK = 0x21;
    private static final int BRANCH_MARK = 0x201;

    final RelocationStack stack;
    boolean hasStringInstructions;
    private final Units units;
    private String use = "";

    Instructions(Assembly assembly, Operands operands, TableOptions options) {
        super(assembly, operands, options.architecture());
        stack = new RelocationStack(operands, true);
        units = options.architecture().units(assembly.target());
    }

    @Override
    protected long matched(Form<Operands> form, long bits) {
        hasStringInstructions |= form.has(RxDescription.STRING);
        if (form.has(Form.GROWS)) {
            mark(BRANCH_MARK);
        }
        return super.matched(form, bits);
    }

    @Override
    protected void addFixup(FieldFixup fixup, long bits, Expression value) {
        if (use.equals("word")) {
            mark(IMMEDIATE_MARK);
        }
        super.addFixup(fixup, bits, value);
    }

    private void mark(int what) {
        if (operands.features().has("-relax")) {
            FixupKind mark = super.fixup(List.of(), requireNonNull(operands.relocation("relax", "")));
            assembly.emitter().fixup(mark, Expression.constant(what));
        }
    }

    @Override
    protected RelocationRule ruleFor(Form<Operands> form, NumberKind kind, int offset) {
        use = kind.use();
        RelocationRule rule = super.ruleFor(form, kind, offset);
        return operands.features().has("-relax") ? rule.with(RelocationRule.Flag.FORCED) : rule;
    }

    @Override
    public FieldFixup fixup(List<FieldFixup.Choice> choices, RelocationRule rule) {
        boolean isNegated = use.equals("negated");
        return stack.new Operand(choices, rule, units, "pop-" + use) {
            @Override
            public void relocate(FixupSite site) {
                if (!isNegated || site.isLinkedHere()) {
                    super.relocate(site);
                    return;
                }
                stack.add(site, "push", site.target(), site.value());
                stack.add(site, "negated", site.target(), 0);
                stack.add(site, "pop-4", site.target(), 0);
            }
        };
    }
}
