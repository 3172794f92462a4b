package dev.tenon.machine.sparc;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Expression;
import dev.tenon.assembly.FixupKind;
import dev.tenon.isa.Features;
import dev.tenon.isa.Form;
import dev.tenon.machine.common.FieldFixup;
import dev.tenon.machine.common.NumberKind;
import dev.tenon.machine.common.Operands;
import dev.tenon.machine.common.RelocationTable;
import dev.tenon.machine.common.WordInstructions;
import dev.tenon.source.Cursor;
import dev.tenon.source.Text;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What SPARC adds to assembling by the table: delay slots, levels, position-independent code, and marks for the linker. */
final class Instructions extends WordInstructions {
    static final long NO_OPERATION = 0x01000000;
    private static final int SECOND_ADDEND_BITS = 24;
    private static final List<String> LEVELS = Text.words("v6 v7 v8 v9 v9a v9b v9c v9d v9e v9v v9m v9m8");

    private final SparcOperands sparc;
    private final SparcOptions options;
    private final Synthetics synthetics;
    private final Set<Form<Operands>> seen = new HashSet<>();
    private final Expression marked = new Expression();
    private RelocationTable.@Nullable Row mark;
    private @Nullable Form<Operands> previous;
    private int level;

    Instructions(Assembly assembly, SparcOperands operands, SparcOptions options) {
        super(assembly, operands, options.knowledge, true);
        this.options = options;
        sparc = operands;
        synthetics = new Synthetics(this, operands);
        level = levelOf(options.level.isEmpty() ? Features.NONE : SparcOptions.LEVELS.parse(options.level));
    }

    private static int levelOf(Features features) {
        int level = LEVELS.size() - 1;
        while (level > 0 && !features.has(LEVELS.get(level))) {
            level--;
        }
        return level;
    }

    @Override
    public void assemble(int mnemonicEnd) {
        if (synthetics.assemble(mnemonicEnd)) {
            previous = null;
            return;
        }
        int end = cursor.end;
        int comma = readMark();
        byte hidden = cursor.text[comma];
        cursor.text[comma] = Cursor.END;
        cursor.end = comma;
        try {
            super.assemble(mnemonicEnd);
        } finally {
            cursor.text[comma] = hidden;
            cursor.end = end;
            cursor.at = end;
        }
    }

    /** Reads a last operand such as {@code %tgd_add(x)}, and returns where the others end. */
    private int readMark() {
        int start = cursor.at;
        int comma = cursor.end;
        mark = null;
        if (cursor.text[comma - 1] == ')') {
            while (comma > start && cursor.text[comma] != ',') {
                comma--;
            }
            cursor.at = comma + 1;
            mark = cursor.accept('%') ? operands.relocation("mark", cursor.word()) : null;
            mark = mark != null && mark.is(RelocationTable.Flag.MARKER) ? mark : null;
            if (mark != null) {
                sparc.inParentheses(marked);
            }
        }
        cursor.at = start;
        return mark == null ? cursor.end : comma;
    }

    @Override
    protected void matched(Form<Operands> form, long bits) {

        if (seen.add(form)) {
            sparc.used.addAll(Text.words(form.needs()));
        }
        if (options.switches.contains("-bump")) {
            rise();
        }
        boolean isOld = !operands.features.has("v9");
        boolean afterCondition = previous != null
                && previous.mnemonic().contains("b")
                && !Text.hasWord("b ba fb fba", previous.mnemonic());
        if (previous != null
                && previous.has(SparcKnowledge.DELAYED)
                && form.has(SparcKnowledge.DELAYED)
                && options.switches.contains("--dcti-couples-detect")
                && (isOld ? afterCondition : operands.features.has("v9c"))) {
            assembly.diagnostics().warning("on this architecture, a branch in a delay slot is unpredictable");
        }
        assembly.instructionComing();
        if (isOld
                && previous != null
                && previous.has(SparcKnowledge.FLOAT)
                && form.has(SparcKnowledge.FLOAT_BRANCH)
                && previous.mnemonic().startsWith("fcmp")) {
            assembly.diagnostics()
                    .warning(
                            "before V9, an instruction must come between a comparison and its branch; a nop is put in");
            store(NO_OPERATION);
        }
        previous = form;
    }

    String highestUsed() {
        return LEVELS.get(levelOf(Features.NONE.with(String.join(" ", sparc.used))));
    }

    private void rise() {
        int needed = LEVELS.indexOf(highestUsed());
        if (needed > level && options.switches.contains("-bump")) {
            assembly.diagnostics()
                    .warning("this raises the architecture from " + LEVELS.get(level) + " to " + LEVELS.get(needed));
        }
        level = Math.max(level, needed);
    }

    @Override
    protected RelocationTable.@Nullable Row rowFor(NumberKind kind) {
        RelocationTable.Row row = rowFor(kind.use, operands.modifier, operands.value);
        if (row == null || sparc.afterOperator == 0) {
            return row;
        }
        int type = SparcRelocations.NAMES.numberOf("OLO10")
                | ((int) sparc.afterOperator & ((1 << SECOND_ADDEND_BITS) - 1)) << Byte.SIZE;
        return new RelocationTable.Row(type, 0, 0, "g", 0);
    }

    RelocationTable.@Nullable Row rowFor(String use, String operator, Expression value) {
        if (!options.switches.contains("-KPIC") || !value.isSymbol()) {
            return operands.relocation(use, operator);
        }
        if (assembly.symbols().nameOf(value.symbol()).equals("_GLOBAL_OFFSET_TABLE_")
                && Text.hasWord("hi lo", operator)) {
            return operands.relocation(use, operator.equals("hi") ? "pc22" : "pc10");
        }
        RelocationTable.Row row = operands.relocation(use, operator.isEmpty() ? "pic" : "pic-" + operator);
        return row != null ? row : operands.relocation(use, operator);
    }

    /** The mark of a call to the thread-local helper takes the place of the call's own relocation. */
    @Override
    public void store(List<FieldFixup.Choice> choices, RelocationTable.@Nullable Row row, Expression value) {
        if (mark != null && row != null && row.is(RelocationTable.Flag.RELATIVE)) {
            assembly.symbols().list(value.symbol());
            store(choices.get(0).bits());
        } else {
            super.store(choices, row, value);
        }
    }

    @Override
    protected FixupKind fixupOf(FieldFixup plain, long bits) {
        return bits == TailCall.CALL && !options.switches.contains("-no-relax")
                ? new TailCall(plain, options.is64 || sparc.used.contains("v9"))
                : plain;
    }

    @Override
    protected void end(long bits) {
        if (mark != null) {
            assembly.emitter().fixup(new FieldFixup(List.of(), mark, false), marked);
        }
        mark = null;
        super.end(bits);
    }

    void warn(String reason) {
        assembly.diagnostics().warning(reason);
    }

    void comingAlone() {
        assembly.instructionComing();
    }
}
