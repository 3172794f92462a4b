package dev.tenon.machine.bfin;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Form;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Text;
import dev.tenon.target.RelocationRule;
import dev.tenon.target.RelocationRule.Flag;
import java.util.Arrays;
import java.util.List;

/** What Blackfin adds to assembling by the table: parallel issue, and the statements that name a loop. */
final class Instructions extends InstructionEncoder {
    private final ParallelIssue issue;
    private int lastSize;

    Instructions(Assembly assembly, Operands operands, InstructionTable table) {
        super(assembly, operands, table);
        issue = new ParallelIssue(table, operands);
    }

    @Override
    public void assemble(int mnemonicEnd) {
        if (cursor.acceptWord("loop")) {
            loop();
        } else if (cursor.acceptWord("loop_begin")) {
            mark("__BEGIN", 0);
        } else if (cursor.acceptWord("loop_end")) {
            mark("__END", lastSize);
        } else if (barsFrom(cursor.at()) < cursor.end()) {
            parallel();
        } else {
            super.assemble(mnemonicEnd);
        }
    }

    @Override
    protected long matched(Form<Operands> form, long bits) {
        lastSize = form.size();
        return super.matched(form, bits);
    }

    private int barsFrom(int start) {
        int at = start;
        while (at < cursor.end() && !(cursor.text()[at] == '|' && cursor.text()[at + 1] == '|')) {
            at++;
        }
        return at;
    }

    private void parallel() {
        issue.clear();
        for (int start = cursor.at(); start <= cursor.end(); ) {
            int end = barsFrom(start);
            int cut = end > start && cursor.text()[end - 1] == ' ' ? end - 1 : end;
            cursor.moveTo(start);
            cursor.next();
            issue.add(encodeUpTo(splitFirstWord(cursor.nameEnd()), cut), start, end);
            start = end + "||".length();
        }
        long bits = issue.bits();
        cursor.moveTo(cursor.end());
        assembly.instructionComing();
        lastSize = Long.BYTES;
        storeBits(bits, lastSize);
    }

    /** What the two labels of a loop start with. A numbered loop is written 1f where it is set up. */
    private String loopName() {
        String name = cursor.word();
        if (name.isEmpty()) {
            throw cursor.expected("the name of a loop");
        }
        boolean isForward = Chars.isDigit(name.charAt(0)) && name.endsWith("f");
        return "L$L$" + (isForward ? name.substring(0, name.length() - 1) : name);
    }

    private void loop() {
        String name = loopName();
        byte[] written = cursor.text();
        int end = cursor.end();
        byte[] text = Text.encode("lsetup(" + name + "__BEGIN," + name + "__END)" + cursor.rest() + "\n");
        cursor.load(Arrays.copyOf(text, text.length + Long.BYTES), text.length - 1);
        try {
            super.assemble("lsetup".length());
        } catch (SourceError error) {
            throw new SourceError(Problem.OPERANDS, "expected lc0 or lc1, perhaps with '= p0' or '= p0 >> 1' after it");
        } finally {
            cursor.load(written, end);
            cursor.moveTo(end);
        }
    }

    /** The end of a loop is the start of its last instruction. */
    private void mark(String suffix, int back) {
        Symbol label = assembly.symbols().get(loopName() + suffix);
        cursor.expectEnd();
        if (!label.isUndefined() || assembly.sections().inAbsolute()) {
            throw new SourceError(Problem.REDEFINED_SYMBOL, "each loop needs a name of its own, and a section");
        }
        assembly.emitter().place(label);
        label.defineNear(label, -back);
    }

    /** GNU as leaves a label with a number added to the linker, even in the same section. */
    @Override
    protected RelocationRule ruleFor(Form<Operands> form, NumberKind kind, int offset) {
        RelocationRule rule = super.ruleFor(form, kind, offset);
        boolean isBesideLabel = kind.isLabel() && operands.value().addend() != 0;
        return isBesideLabel ? rule.with(Flag.FORCED) : rule;
    }

    @Override
    public FieldFixup fixup(List<FieldFixup.Choice> choices, RelocationRule rule) {
        return OperandFixup.of(choices.get(0), rule);
    }
}
