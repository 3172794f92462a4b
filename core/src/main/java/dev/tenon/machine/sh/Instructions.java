package dev.tenon.machine.sh;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.expression.Operator;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.encode.Encoded;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Form;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import dev.tenon.target.RelocationRule;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What SH adds to assembling by the table: the choice of a processor, distances from the counter, and the DSP's parallel parts. */
final class Instructions extends InstructionEncoder {
    private final ShOptions options;
    private final Processors processors;
    private final Set<String> needsMet = new HashSet<>();
    private final boolean allowsPrefix;

    /** Null without --relax. */
    final @Nullable Relaxing relaxing;

    Instructions(Assembly assembly, Operands operands, ShOptions options, Processors processors) {
        super(assembly, operands, options.architecture());
        this.options = options;
        this.processors = processors;
        allowsPrefix = options.has("--allow-reg-prefix");
        relaxing = options.has("--relax") ? new Relaxing(assembly) : null;
    }

    @Override
    public void assemble(int nameEnd) {
        if (relaxing != null) {
            relaxing.enter(true);
        }
        int mnemonicEnd = mnemonicEnd(cursor, nameEnd);
        if (allowsPrefix) {
            blankPrefixes(mnemonicEnd);
        }
        if (operands.features().has("dsp") && ParallelParts.endOf(cursor, cursor.at()) < cursor.end()) {
            assembleParts();
        } else {
            super.assemble(mnemonicEnd);
        }
    }

    /** A mnemonic may have a slash in it, as cmp/eq does. */
    static int mnemonicEnd(Cursor cursor, int nameEnd) {
        int end = nameEnd;
        while (cursor.text()[end] == '/' || Chars.continuesName(cursor.text()[end])) {
            end++;
        }
        return end;
    }

    private void blankPrefixes(int operandsStart) {
        byte[] text = cursor.text();
        for (int i = operandsStart; i < cursor.end(); i++) {
            int end = i + 1;
            while (text[i] == '$' && Chars.continuesName(text[end])) {
                end++;
            }
            if (end > i + 1
                    && !Chars.continuesName(text[i - 1])
                    && !operands.registers().find(text, i + 1, end).bank().isEmpty()) {
                text[i] = ' ';
            }
        }
    }

    private void assembleParts() {
        ParallelParts parts = new ParallelParts(options.architecture());
        while (!cursor.atEnd()) {
            int cut = ParallelParts.endOf(cursor, cursor.at());
            Encoded part = encodeUpTo(cursor.nameEnd(), cut);
            use(part.form());
            parts.add(part.form(), part.bits());
            cursor.moveTo(cut);
        }
        assembly.instructionComing();
        storeBits(parts.bits(), parts.size());
    }

    @Override
    protected long matched(Form<Operands> form, long bits) {
        use(form);
        return super.matched(form, bits);
    }

    private void use(Form<Operands> form) {
        if (!needsMet.contains(form.needs())) {
            if (processors.narrowTo(operands.features().usedBy(form.needs()))) {
                select(processors.features().with(options.given()));
            }
            needsMet.add(form.needs());
        }
    }

    /** In {@code @(8, pc)}, all but a plain label counts from the instruction. */
    @Override
    protected Expression deferring(NumberKind kind, long bits, Expression value) {
        if (!(kind instanceof Place place && place.isFromPc)) {
            return value;
        }
        if (value.isSymbol()) {
            assembly.diagnostics()
                    .warning(Problem.OPERANDS, "this spelling is outdated\nwrite the label alone, without @( , pc)");
            return value;
        }
        Symbol here = labelHere();
        return value.isConstant()
                ? Expression.of(here, value.addend())
                : Expression.of(Operator.ADD, here, assembly.symbolFor(value));
    }

    @Override
    public FieldFixup fixup(List<FieldFixup.Choice> choices, RelocationRule rule) {
        return rule.is(RelocationRule.Flag.PC_RELATIVE)
                ? new NearFixup(choices, rule, options.architecture().units(assembly.target()))
                : super.fixup(choices, rule);
    }
}
