package dev.tenon.machine.rl78;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Form;
import dev.tenon.isa.table.Units;
import dev.tenon.machine.common.HiddenDot;
import dev.tenon.machine.common.RelocationStack;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Text;
import dev.tenon.target.RelocationRule;
import java.util.List;

/** What RL78 adds to assembling by the table: the numbers of bits, parts of addresses, and marks for the linker. */
final class Instructions extends InstructionEncoder {
    /** The symbol whose addends are the numbers on the linker's stack. */
    static final String NUMBERS = "__rl78_abs__";

    private static final String WITH_BITS = "set1 clr1 mov1 and1 or1 xor1 bt bf btclr";
    private static final int BRANCH_MARK = 0x10;
    private static final int ADDRESS_MARK = 0x20;

    final RelocationStack stack;
    private final Units units;

    Instructions(Assembly assembly, OperandReader dialect, TableOptions options) {
        super(assembly, options.newOperands(dialect), options.architecture());
        stack = new RelocationStack(operands, false);
        units = options.architecture().units(assembly.target());
    }

    @Override
    public void assemble(int mnemonicEnd) {
        boolean hasBit = Text.hasWord(WITH_BITS, Text.lower(cursor.slice(cursor.at(), mnemonicEnd)));
        HiddenDot.during(cursor, hasBit ? dotOfBit(mnemonicEnd) : -1, () -> super.assemble(mnemonicEnd));
    }

    /** The first dot that only a digit parts from the end of its operand, or -1. */
    private int dotOfBit(int start) {
        byte[] text = cursor.text();
        for (int at = start; at < cursor.end() - 1; at++) {
            int digit = text[at + 1] == ' ' ? at + 2 : at + 1;
            if (text[at] == '.'
                    && Chars.isDigit(text[digit])
                    && (digit + 1 == cursor.end() || text[digit + 1] == ',')) {
                return at;
            }
        }
        return -1;
    }

    @Override
    protected long matched(Form<Operands> form, long bits) {
        boolean isCall = form.mnemonic().equals("call") && form.size() == 3;
        if (operands.features().has("-relax") && form.has(Rl78Description.IS_BRANCH) && !isCall) {
            assembly.emitter().fixup(mark(), Expression.constant(BRANCH_MARK + waitingCount(form)));
        } else if (operands.features().has("-relax") && form.has(Rl78Description.HAS_ADDRESS)) {
            assembly.emitter().fixup(mark(), Expression.constant(ADDRESS_MARK + waitingCount(form)));
        }
        return super.matched(form, bits);
    }

    private int waitingCount(Form<Operands> form) {
        return matcher.deferred(form) == null ? 0 : matcher.earlierDeferredCount() + 1;
    }

    FixupKind mark() {
        return super.fixup(List.of(), requireNonNull(operands.relocation("relax", "")));
    }

    @Override
    public FieldFixup fixup(List<FieldFixup.Choice> choices, RelocationRule rule) {
        boolean isRelaxed = operands.features().has("-relax");
        RelocationRule kept = isRelaxed ? rule.with(RelocationRule.Flag.FORCED) : rule;
        return stack.new Operand(choices, kept, units, "pop-" + choices.get(0).width() / Byte.SIZE) {
            @Override
            public boolean needsRelocation(Symbol target) {
                return isRelaxed || !isRelative();
            }

            @Override
            public void relocate(FixupSite site) {
                if (relocatePart(site, rule)) {
                    fill(site, site.value());
                } else {
                    Symbol target = site.target();
                    if (rule.is(RelocationRule.Flag.FOR_LINKER) && target != null && target.isUndefined()) {
                        // GNU as has worked out the distance to the address 0.
                        fill(site, site.isLinkedHere() ? 0 : site.value() - site.address() - 1);
                    }
                    super.relocate(site);
                }
            }
        };
    }

    /** Has the linker take a part of an address; false if the rule takes none. */
    boolean relocatePart(FixupSite site, RelocationRule rule) {
        Symbol target = site.target();
        String use = "pop-" + rule.bits() / Byte.SIZE;
        RelocationRule pop = operands.relocation(use, "");
        if (pop == null || pop.type() != rule.type() || site.isLinkedHere()) {
            return false;
        }
        Symbol numbers = assembly.symbols().get(NUMBERS);
        stack.add(site, "push", target, site.value());
        if (rule.shift() > 0) {
            stack.add(site, "push", numbers, rule.shift());
            stack.add(site, "shift", target, 0);
        }
        if (rule.shift() + rule.bits() < Integer.SIZE) {
            stack.add(site, "push", numbers, (1L << rule.bits()) - 1);
            stack.add(site, "mask", target, 0);
        }
        stack.add(site, use, target, 0);
        return true;
    }
}
