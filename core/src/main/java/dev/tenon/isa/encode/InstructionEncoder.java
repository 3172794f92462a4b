package dev.tenon.isa.encode;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Probe;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.match.FormList;
import dev.tenon.isa.match.FormMatcher;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.match.StatementCache;
import dev.tenon.isa.relax.GrowingInstruction;
import dev.tenon.isa.relax.Growth;
import dev.tenon.isa.relax.Variant;
import dev.tenon.isa.relax.Variants;
import dev.tenon.isa.table.Codec;
import dev.tenon.isa.table.Element;
import dev.tenon.isa.table.Form;
import dev.tenon.isa.table.Units;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import dev.tenon.target.Features;
import dev.tenon.target.RelocationRule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Assembles instructions by a machine's table. A machine extends it where it has more to do. */
public class InstructionEncoder {
    private static final class Remembered {
        int epoch;
        long bits;

        @Nullable
        Form<Operands> form;
    }

    /** A growing instruction without its label. */
    private record Branch(Form<Operands> form, long bits, String operator, int epoch) {}

    /** An operand that waits in an instruction without operand tables, which is the same wherever it is used. */
    private record Use(
            Element<Operands> element,
            int size,
            RelocationRule rule,
            FieldFixup fixup,
            @Nullable Use other) {}

    protected final Assembly assembly;
    protected final Operands operands;
    protected final Cursor cursor;
    final Units units;

    private final InstructionTable table;
    protected final FormMatcher<Operands> matcher;
    private final FormEncoder formEncoder;
    private final FormLists lists;
    private final StatementCache<Remembered> cache = new StatementCache<>(Remembered::new);
    private final Map<Branch, Variants> variants = new HashMap<>();
    private final Map<Element<Operands>, Use> uses = new HashMap<>();
    private final Map<Form<Operands>, Boolean> allowed = new HashMap<>();
    private final boolean dotFollows;
    private final boolean isAlgebraic;
    private final Growth growth;

    /** Above 0, a line table puts an instruction that grows this far before its end, however long it becomes. */
    private final int rowBeforeEnd;

    private int relaxationMark;
    private int epoch;

    public InstructionEncoder(Assembly assembly, Operands operands, InstructionTable table) {
        this.assembly = assembly;
        this.operands = operands;
        this.table = table;
        cursor = operands.cursor();
        operands.setAbsoluteTargets(assembly.settings().absoluteTargets());
        dotFollows = assembly.syntax().dotFollows();
        isAlgebraic = assembly.syntax().algebraic();
        growth = Growth.named(table.description()
                .facts("instructions", operands.features()::has)
                .text("growth"));
        rowBeforeEnd = table.description().facts("instructions").number("row-before-end", 0);
        units = table.units(assembly.target(), operands.features());
        matcher = new FormMatcher<>(operands, cursor);
        formEncoder = new FormEncoder(this, matcher);
        lists = new FormLists(table, operands.features());
        relaxationMark = relaxationMark();
    }

    public final Operands operands() {
        return operands;
    }

    public final void select(Features features) {
        operands.select(features);
        lists.select(features);
        uses.clear();
        allowed.clear();
        relaxationMark = relaxationMark();
        forgetStatements();
    }

    private int relaxationMark() {
        String name = table.description()
                .facts("linker-relaxes", operands.features()::has)
                .text("mark");
        return assembly.conventions().relocations().numberOf(name);
    }

    /** The forms of a mnemonic that the chosen processor has. */
    protected final FormList<Operands> formsOf(String mnemonic) {
        return lists.of(mnemonic);
    }

    /** For when the same text may now mean something else. */
    public final void forgetStatements() {
        epoch++;
    }

    /** Called with each instruction just before it is stored. Returns the bits to store. */
    protected long matched(Form<Operands> form, long bits) {
        assembly.instructionComing();
        return bits;
    }

    /** Lets the machine change the value of an operand that has to wait. */
    protected Expression deferring(NumberKind kind, long bits, Expression value) {
        return value;
    }

    /** The rule for the number that was read last, whose units start at an offset in an instruction of this form. */
    protected RelocationRule ruleFor(Form<Operands> form, NumberKind kind, int offset) {
        RelocationRule rule = operands.relocation(kind.use(), operands.modifier());
        return rule == null ? RelocationRule.none() : rule;
    }

    /** Leaves a fixup for an instruction with these bits, which is about to be stored. */
    protected void addFixup(FieldFixup fixup, long bits, Expression value) {
        assembly.emitter().fixup(fixup.offset(), fixup, value, fixup.bias());
    }

    /** Called when an instruction has its fixups, just before its bytes are added. */
    protected void storing() {}

    /** Called when an expansion has matched. */
    protected void expanding(Form<Operands> form) {}

    /** Stores the instructions of an expansion that the table leaves to a hook, with {@link #put}. */
    protected void expand(Form<Operands> form) {
        throw new IllegalStateException("nothing expands " + form.mnemonic());
    }

    /** Lines to follow the message about a number that fits none of these kinds. */
    protected String advice(String mnemonic, long value) {
        return "";
    }

    /**
     * Where the mnemonic ends within the statement's first word, of which a machine's suffixes may be operands. A formula
     * that starts with a register has a mnemonic of no length.
     */
    protected int splitFirstWord(int wordEnd) {
        if (!isAlgebraic) {
            return wordEnd;
        }
        int start = cursor.at();
        operands.startStatement();
        boolean isFormula = !operands.register().bank().isEmpty();
        cursor.moveTo(start);
        return isFormula ? start : wordEnd;
    }

    /** Assembles the statement at the cursor. */
    public void assemble(int mnemonicEnd) {
        assembleWhole(isAlgebraic ? splitFirstWord(mnemonicEnd) : mnemonicEnd);
    }

    /** For a machine that matches forms itself: those that the processor has for the mnemonic at the cursor. */
    protected final FormList<Operands> formsAtCursor(int mnemonicEnd) {
        return lists.of(cursor.text(), cursor.at(), mnemonicEnd);
    }

    /** Why none of those forms took the statement. */
    protected final SourceError refusal(FormList<Operands> forms, int start, int mnemonicEnd) {
        return new Refusal(this, table, Text.lower(cursor.slice(start, mnemonicEnd)), start, mnemonicEnd)
                .explain(forms);
    }

    /** What advice may ask of the table. */
    public final Probe probe() {
        return new Probe() {
            @Override
            public boolean takes(int wordEnd) {
                int mnemonicEnd = splitFirstWord(wordEnd);
                operands.startStatement();
                return matcher.find(formsAtCursor(mnemonicEnd), 0, mnemonicEnd) >= 0;
            }

            @Override
            public boolean isRegister(String name) {
                byte[] text = Text.encode(name);
                return !operands.registers().find(text, 0, text.length).bank().isEmpty();
            }

            @Override
            public List<String> mnemonics() {
                return table.mnemonics();
            }

            @Override
            public boolean has(String mnemonic) {
                return formsOf(mnemonic).size() > 0;
            }

            @Override
            public List<String> registers() {
                return table.registers().names();
            }
        };
    }

    private void assembleWhole(int mnemonicEnd) {
        boolean isPlain = !operands.hasImposedModifier();
        Remembered remembered = isPlain ? cache.find(cursor) : null;
        Form<Operands> form = remembered == null || remembered.epoch != epoch ? null : remembered.form;
        if (remembered != null && form != null) {
            cursor.moveTo(cursor.end());
            store(form, remembered.bits);
            return;
        }
        int start = cursor.at();
        int symbolsRead = operands.dialect().symbolsRead();
        FormList<Operands> forms = formsAtCursor(mnemonicEnd);
        int index = dotFollows ? matchWithDotAfter(forms, mnemonicEnd) : match(forms, mnemonicEnd);
        if (index < 0) {
            throw refusal(forms, start, mnemonicEnd);
        }
        boolean warns = matcher.warns() || !operands.warning().isEmpty();
        long bits = matcher.bits();
        if (encode(forms, index, mnemonicEnd)
                && isPlain
                && !warns
                && symbolsRead == operands.dialect().symbolsRead()) {
            remember(cache.claim(), forms.get(index), bits);
        }
    }

    /** Assembles the statement at the cursor as if it ended earlier, for a machine that reads the rest itself. */
    protected final void assembleUpTo(int mnemonicEnd, int cut) {
        upTo(cut, () -> assembleWhole(mnemonicEnd));
    }

    /** Likewise, but stores nothing: for a machine that joins several parts into one instruction. No value may have to wait. */
    protected final Encoded encodeUpTo(int mnemonicEnd, int cut) {
        List<Encoded> part = new ArrayList<>(1);
        int start = cursor.at();
        upTo(cut, () -> {
            FormList<Operands> forms = formsAtCursor(mnemonicEnd);
            int index = match(forms, mnemonicEnd);
            if (index < 0) {
                throw refusal(forms, start, mnemonicEnd);
            }
            part.addAll(formEncoder.encode(forms.get(index)));
        });
        return part.get(0);
    }

    /** The instruction of the form that has just matched, for a machine that stores it in a way of its own. */
    protected final Encoded encoded(Form<Operands> form) {
        return formEncoder.encode(form).get(0);
    }

    /** Does some work as if the statement ended at the cut. */
    protected final void upTo(int cut, Runnable work) {
        int end = cursor.end();
        byte hidden = cursor.text()[cut];
        cursor.text()[cut] = Cursor.END;
        cursor.cutAt(cut);
        try {
            work.run();
        } finally {
            cursor.text()[cut] = hidden;
            cursor.cutAt(end);
            cursor.moveTo(end);
        }
    }

    /** Assembles the rest of the statement as the operands of a mnemonic that the source has not written as such. */
    public final void assembleAs(String mnemonic) {
        int start = cursor.at();
        FormList<Operands> forms = lists.of(mnemonic);
        int index = match(forms, start);
        if (index < 0) {
            throw new Refusal(this, table, mnemonic, start, start).explain(forms);
        }
        encode(forms, index, start);
    }

    private int matchWithDotAfter(FormList<Operands> forms, int operandsStart) {
        assembly.emitter().lookAhead(forms.size() == 0 ? 0 : forms.get(0).size());
        try {
            return match(forms, operandsStart);
        } finally {
            assembly.emitter().lookAhead(0);
        }
    }

    private int match(FormList<Operands> forms, int operandsStart) {
        operands.startStatement();
        int index = matcher.find(forms, 0, operandsStart);
        if (index < 0 && namesSymbol(operandsStart)) {
            operands.takeRegistersAsSymbols();
            index = matcher.find(forms, 0, operandsStart);
        }
        return index;
    }

    /** Stores the form that has matched; true if its bits were all there was to it. */
    protected boolean encode(FormList<Operands> forms, int index, int operandsStart) {
        Form<Operands> form = forms.get(index);
        matcher.warn(form, assembly.diagnostics());
        if (!operands.warning().isEmpty()) {
            assembly.diagnostics().warning(Problem.OPERANDS, operands.warning());
        }
        Element<Operands> deferred = matcher.deferred(form);
        boolean isOneWord = !form.isExpansion() && !operands.hasOpenRows() && matcher.earlierDeferredCount() == 0;
        if (form.isExpansion()) {
            expanding(form);
        }
        if (deferred != null && form.has(Form.GROWS)) {
            grow(forms, index, operandsStart);
        } else if (isOneWord && deferred == null) {
            store(form, matcher.bits());
        } else if (isOneWord && deferred != null) {
            defer(forms, index, deferred, operandsStart);
        } else if (form.isExpansion() && form.steps().isEmpty()) {
            expand(form);
        } else {
            List<Encoded> instructions = formEncoder.encode(form);
            for (int i = 0; i < instructions.size(); i++) {
                store(instructions.get(i));
            }
        }
        cursor.moveTo(cursor.end());
        return isOneWord && deferred == null;
    }

    /** True if a word among the operands is the name of a number. */
    private boolean namesSymbol(int operandsStart) {
        int start = operandsStart;
        for (int end = start; end <= cursor.end(); end++) {
            if (end == cursor.end() || !Chars.continuesName(cursor.text()[end])) {
                Symbol symbol = start == end ? null : assembly.symbols().find(cursor.text(), start, end);
                if (symbol != null && symbol.isAbsolute()) {
                    return true;
                }
                start = end + 1;
            }
        }
        return false;
    }

    private void remember(@Nullable Remembered place, Form<Operands> form, long bits) {
        if (place != null) {
            place.epoch = epoch;
            place.form = form;
            place.bits = bits;
        }
    }

    /** The usual instruction with a symbol: one operand waits, and no object but its fixup is made. */
    private void defer(FormList<Operands> forms, int index, Element<Operands> element, int operandsStart) {
        Form<Operands> form = forms.get(index);
        NumberKind kind = (NumberKind) element.kind();
        long written = matched(form, matcher.bits());
        cursor.moveTo(matcher.deferredStart());
        element.parse(operands, cursor);
        RelocationRule rule = ruleFor(form, kind, 0);
        long bits = written | rule.preset();
        Expression value = deferring(kind, bits, operands.value());
        boolean hasChoices = !kind.isLabel() && operands.modifier().isEmpty() && index + 1 < forms.size();
        FieldFixup fixup = hasChoices
                ? fixup(choices(forms, index, operandsStart), rule)
                : sharedFixup(element, form.size(), rule);
        begin(form.size());
        addFixup(fixup, bits, value);
        end(bits, form.size());
        endFragmentAfter(fixup);
    }

    /** A plain value may turn out to suit a later form instead. */
    private List<FieldFixup.Choice> choices(FormList<Operands> forms, int first, int operandsStart) {
        List<FieldFixup.Choice> choices = new ArrayList<>(1);
        long stored = matcher.bits();
        int size = forms.get(first).size();
        for (int index = first; index >= 0; index = matcher.find(forms, index + 1, operandsStart)) {
            Element<Operands> element = matcher.deferred(forms.get(index));
            if (element != null && forms.get(index).size() == size) {
                choices.add(choice(element, size, stored ^ matcher.bits()));
            }
        }
        return choices;
    }

    private static FieldFixup.Choice choice(Element<Operands> element, int size, long change) {
        Codec codec = ((NumberKind) element.kind()).codec();
        return new FieldFixup.Choice(change, codec, element.width(), List.of(new Placement(0, size, element.field())));
    }

    final FieldFixup sharedFixup(Element<Operands> element, int size, RelocationRule rule) {
        Use first = uses.get(element);
        for (Use use = first; use != null; use = use.other) {
            if (use.size == size && use.rule.equals(rule)) {
                return use.fixup;
            }
        }
        FieldFixup fixup = fixup(List.of(choice(element, size, 0)), rule);
        uses.put(element, new Use(element, size, rule, fixup, first));
        return fixup;
    }

    /** Without choices, the fixup only marks an instruction. */
    public FieldFixup fixup(List<FieldFixup.Choice> choices, RelocationRule rule) {
        return new FieldFixup(choices, rule, units, relaxationMark);
    }

    private void grow(FormList<Operands> forms, int first, int operandsStart) {
        Form<Operands> form = forms.get(first);
        cursor.moveTo(matcher.deferredStart());
        operands.number(true);
        Expression value = operands.value();
        Branch branch = new Branch(form, matcher.bits(), operands.modifier(), epoch);
        Variants known = variants.get(branch);
        if (operands.hasOpenRows() || matcher.earlierDeferredCount() > 0) {
            // Such operands are no part of the key, and must be at the same place in every variant.
            addFixupsBesideLabel(formEncoder.encode(form).get(0));
            known = variantsFrom(forms, first, operandsStart);
        } else if (known == null) {
            known = variantsFrom(forms, first, operandsStart);
            variants.put(branch, known);
        }
        assembly.emitter().refuseInEmptySection();
        if (rowBeforeEnd == 0) {
            matched(form, branch.bits);
        }
        Symbol target = value.isConstant() ? null : value.isSymbol() ? value.symbol() : assembly.symbolFor(value);
        long addend = value.isConstant() || value.isSymbol() ? value.addend() : 0;
        assembly.sections()
                .current()
                .addTail(new GrowingInstruction(known, growth, target, addend, assembly.position()));
        if (rowBeforeEnd > 0) {
            matched(form, branch.bits);
            assembly.generatedSections().forEach(generated -> generated.instructionMoved(-rowBeforeEnd));
        }
    }

    private void addFixupsBesideLabel(Encoded instruction) {
        for (Encoded.Open open : instruction.open()) {
            if (!open.fixup().isRelative()) {
                addFixup(open.fixup(), instruction.bits(), open.value());
            }
        }
    }

    /** The forms that take the operands, up to the first that does not grow. */
    private Variants variantsFrom(FormList<Operands> forms, int first, int operandsStart) {
        List<Variant> found = new ArrayList<>();
        int index = first;
        while (index >= 0) {
            Form<Operands> form = forms.get(index);
            Variant variant = Variant.of(formEncoder.encode(form), units);
            if (found.isEmpty()
                    || variant.code().length > found.get(found.size() - 1).code().length) {
                found.add(variant);
            }
            index = form.has(Form.GROWS) && !form.has(Form.LONGEST)
                    ? matcher.find(forms, index + 1, operandsStart)
                    : -1;
        }
        return new Variants(found);
    }

    final boolean allows(Form<Operands> form) {
        return allowed.computeIfAbsent(form, unused -> operands.features().satisfy(form.needs()));
    }

    /** A label for the start of the instruction that is being assembled. Like a temporary one, it is listed when it is used. */
    protected final Symbol labelHere() {
        Symbol label = assembly.symbols().nameless();
        assembly.emitter().place(label);
        return label;
    }

    /** In {@link #expand}: the bits of the operand with a label. If that is a number, it becomes the one read last. */
    protected final long operand(Form<Operands> form, String label) {
        int index = 0;
        while (!form.element(index).label().equals(label)) {
            index++;
        }
        cursor.moveTo(matcher.startOf(index));
        return form.element(index).parse(operands, cursor);
    }

    /** Stores an instruction whose operands are each a {@link Register} or a number, in the first form that takes them. */
    public final void put(String mnemonic, Object... given) {
        FormList<Operands> forms = lists.of(mnemonic);
        for (int i = 0; i < forms.size(); i++) {
            long bits = ValueEncoder.encode(forms.get(i), operands, given);
            if (bits >= 0) {
                store(forms.get(i), bits);
                return;
            }
        }
        throw new SourceError(Problem.OPERANDS, "this stands for " + mnemonic + ", which cannot take these operands");
    }

    /** The bits that {@link #put} would store, for a machine that makes instructions during layout. */
    public final long bitsOf(String mnemonic, Object... given) {
        FormList<Operands> forms = lists.of(mnemonic);
        for (int i = 0; i < forms.size(); i++) {
            long bits = ValueEncoder.encode(forms.get(i), operands, given);
            if (bits >= 0) {
                return bits;
            }
        }
        throw new IllegalArgumentException(mnemonic + " cannot take these operands");
    }

    /** Stores an instruction that has operand tables, or several operands that wait. */
    protected void store(Encoded instruction) {
        long bits = matched(instruction.form(), instruction.bits());
        List<Encoded.Open> open = instruction.open();
        begin(instruction.size());
        for (int i = 0; i < open.size(); i++) {
            addFixup(open.get(i).fixup(), bits, open.get(i).value());
        }
        storing();
        instruction.addTo(assembly.emitter().bytes(), units, bits);
        for (int i = 0; i < open.size(); i++) {
            endFragmentAfter(open.get(i).fixup());
        }
    }

    private void endFragmentAfter(FieldFixup fixup) {
        if (fixup.rule().is(RelocationRule.Flag.ENDS_FRAGMENT)) {
            assembly.sections().current().endFragment();
        }
    }

    private void store(Form<Operands> form, long bits) {
        storeBits(matched(form, bits), form.size());
        if (form.has(Form.ENDS_FRAGMENT)) {
            assembly.sections().current().endFragment();
        }
    }

    /** Stores an instruction that no form describes. */
    public final void storeBits(long bits, int size) {
        begin(size);
        end(bits, size);
    }

    private void begin(int size) {
        assembly.emitter().refuseInEmptySection();
        assembly.sections().current().reserve(size);
    }

    private void end(long bits, int size) {
        storing();
        units.add(assembly.emitter().bytes(), bits, size);
    }
}
