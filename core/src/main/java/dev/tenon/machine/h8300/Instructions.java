package dev.tenon.machine.h8300;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Form;
import dev.tenon.isa.table.Units;
import dev.tenon.machine.common.DistanceFixup;
import dev.tenon.machine.common.HiddenDot;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.text.Text;
import dev.tenon.target.RelocationRule;
import java.util.List;

/** What H8/300 adds to assembling by the table: mnemonics with a slash, and which relocation an address takes. */
final class Instructions extends InstructionEncoder {
    private final Units units;

    Instructions(Assembly assembly, Operands operands, TableOptions options) {
        super(assembly, operands, options.architecture());
        units = options.architecture().units(assembly.target());
    }

    @Override
    protected int splitFirstWord(int wordEnd) {
        int end = wordEnd;
        while (end < cursor.end() && cursor.text()[wordEnd] == '/' && cursor.text()[end] != ' ') {
            end++;
        }
        return end;
    }

    @Override
    public void assemble(int wordEnd) {
        int mnemonicEnd = splitFirstWord(wordEnd);
        String statement = Text.lower(cursor.slice(cursor.at(), cursor.end()));
        int dot = statement.startsWith("mova/") ? cursor.at() + statement.lastIndexOf('.') : -1;
        HiddenDot.during(cursor, dot > mnemonicEnd ? dot : -1, () -> super.assemble(mnemonicEnd));
    }

    @Override
    protected RelocationRule ruleFor(Form<Operands> form, NumberKind kind, int offset) {
        RelocationRule rule = operands.relocation(kind.use() + varietyOf(form), "");
        return rule == null ? super.ruleFor(form, kind, offset) : rule;
    }

    private static String varietyOf(Form<Operands> form) {
        if (form.has(H8300Description.MOVES_BYTE)) {
            return "-moves-byte";
        }
        if (form.has(H8300Description.MOVES)) {
            return "-moves";
        }
        if (form.has(H8300Description.CONTROLS)) {
            return "-controls";
        }
        return form.mnemonic().startsWith("mova") ? "-mova" : "";
    }

    @Override
    protected Expression deferring(NumberKind kind, long bits, Expression value) {
        if (value.isConstant() && kind.use().endsWith("-16") && !kind.isLabel()) {
            return Expression.constant(
                    value.addend() == (short) value.addend() ? value.addend() : value.addend() & 0xFFFF);
        }
        return value;
    }

    @Override
    public FieldFixup fixup(List<FieldFixup.Choice> choices, RelocationRule rule) {
        return new DistanceFixup(choices, rule, units) {
            @Override
            public void relocate(FixupSite site) {
                if (rule.is(RelocationRule.Flag.PREFILLED) && site.target() == null) {
                    store(site, site.value());
                }
                Choice choice = choices.get(0);
                long held = choice.codec().encode(site.value(), choice.width());
                if (site.target() == null
                        && !isRelative()
                        && choice.width() == Byte.SIZE
                        && held >= 0
                        && !site.isLinkedHere()) {
                    // A far vector is scaled, which the linker would not do.
                    site.relocate(rule.type(), site.value() > 0xFF ? held - site.value() : 0);
                    return;
                }
                // The linker overwrites the bit that marks a delayed branch, so the addend has it.
                boolean isDelayed = isRelative() && choices.get(0).width() == Byte.SIZE - 1 && !site.isLinkedHere();
                site.relocate(rule.type(), isDelayed ? 1 : 0);
            }
        };
    }
}
