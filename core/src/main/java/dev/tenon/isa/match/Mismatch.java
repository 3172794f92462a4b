package dev.tenon.isa.match;

import dev.tenon.isa.table.Element;
import dev.tenon.isa.table.Form;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.isa.table.Rule;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Why no form took a statement's operands. It is worked out only after an error, by trying every form again. */
public final class Mismatch<C> {
    private static final int MOST_FORMS_SHOWN = 3;
    private static final int MOST_ALTERNATIVES = 3;

    /** A form whose whole syntax was there tells more than any that stopped part of the way. */
    private static final int WHOLE_SYNTAX = 1 << 30;

    /** Of two forms that stopped at the same place, the one that had fewer unsuitable operands before it is nearer. */
    private static final int PER_CHARACTER = 8;

    private final C context;
    private final Cursor cursor;
    private final int start;
    private final int end;
    private final Set<String> expected = new LinkedHashSet<>();
    private final List<Element<C>> outgrown = new ArrayList<>();

    /** How near each form came. */
    private final Map<Form<C>, Integer> scores = new HashMap<>();

    private int bestScore = -1;
    private int spanStart;
    private int spanEnd;
    private String brokenRule = "";

    private @Nullable OperandKind<C> unsuitable;

    private Mismatch(C context, Cursor cursor, int start, int end) {
        this.end = end;
        this.context = context;
        this.cursor = cursor;
        this.start = start;
    }

    public static <C> Mismatch<C> of(C context, Cursor cursor, int start, FormList<C> forms) {
        Mismatch<C> mismatch = new Mismatch<>(context, cursor, start, cursor.end());
        for (Form<C> form : forms.forms) {
            mismatch.attempt(form);
        }
        return mismatch;
    }

    /** Why no row of an operand table took the operand that another mismatch has found unsuitable. */
    public static <C> Mismatch<C> within(C context, Cursor cursor, Mismatch<C> outer, FormList<C> rows) {
        Mismatch<C> mismatch = new Mismatch<>(context, cursor, outer.spanStart, outer.spanEnd);
        for (Form<C> row : rows.forms) {
            mismatch.attempt(row);
        }
        mismatch.scores.putAll(outer.scores);
        return mismatch.spanEnd > mismatch.spanStart ? mismatch : outer;
    }

    /** The kind of the operand that had the right look, but did not suit; or null. */
    public @Nullable OperandKind<C> unsuitable() {
        return unsuitable;
    }

    /** The operands that the faulty text was a number too large for; none if the fault is another. */
    public List<Element<C>> outgrown() {
        return brokenRule.isEmpty() ? outgrown : List.of();
    }

    public int faultStart() {
        return spanStart;
    }

    private void attempt(Form<C> form) {
        cursor.moveTo(start);
        long[] values = new long[form.elementCount()];
        long bits = form.fixedBits();
        int faults = 0;
        int faultStart = 0;
        int faultEnd = 0;
        String wanted = "";
        Element<C> tooSmall = null;
        OperandKind<C> faulty = null;
        for (int i = 0; i < values.length; i++) {
            Element<C> element = form.element(i);
            cursor.next();
            int elementStart = cursor.at();
            values[i] = element.parse(context, cursor);
            if (values[i] == OperandKind.MISMATCH) {
                // A register that is spelt out in a table is two elements: its prefix, and a word.
                boolean isPrefixed = i > 0
                        && form.element(i - 1).isSign()
                        && form.element(i - 1).sign() == '%';
                int at = isPrefixed ? elementStart - 1 : elementStart;
                offer(form, partial(at, faults), at, at, wanted(form, isPrefixed ? i - 1 : i));
                return;
            }
            boolean untied = element.tiedTo() >= 0 && values[element.tiedTo()] != values[i];
            if ((untied || values[i] == OperandKind.UNSUITABLE || values[i] == OperandKind.OUT_OF_RANGE)
                    && faults++ == 0) {
                faultStart = elementStart;
                faultEnd = cursor.at();
                faulty = element.operand();
                tooSmall = values[i] == OperandKind.OUT_OF_RANGE ? element : null;
                wanted = untied && values[i] >= 0 ? "the same register as before" : element.describe();
            }
            bits |= element.field().place(Math.max(0, values[i]));
        }
        if (!cursor.atEnd() && cursor.at() != end) {
            offer(form, partial(cursor.at(), faults), cursor.at(), cursor.at(), "the end of the statement");
        } else if (faults > 0) {
            int score = WHOLE_SYNTAX - faults * (cursor.end() + 1) + faultStart;
            unsuitable = score > bestScore ? faulty : unsuitable;
            offer(form, score, faultStart, faultEnd, wanted);
            if (score == bestScore && tooSmall != null) {
                outgrown.add(tooSmall);
            }
        } else {
            offerBrokenRule(form, bits);
        }
    }

    private static int partial(int reached, int faults) {
        return (reached + 1) * PER_CHARACTER - Math.min(faults, PER_CHARACTER - 1);
    }

    private static <C> String wanted(Form<C> form, int index) {
        Element<C> element = form.element(index);
        if (element.isSign() && element.sign() == '%' && index + 1 < form.elementCount()) {
            return "%" + form.element(index + 1).describe().replace("'", "");
        }
        String description = element.describe();
        return element.operand() instanceof RegisterKind && description.contains("…")
                ? "a register (" + description + ")"
                : description;
    }

    private void offerBrokenRule(Form<C> form, long bits) {
        Rule<C> rule = form.brokenRule(context, bits);
        brokenRule = rule == null ? brokenRule : rule.message();
    }

    private void offer(Form<C> form, int score, int from, int to, String what) {
        scores.put(form, score);
        if (score > bestScore) {
            bestScore = score;
            spanStart = from;
            spanEnd = to;
            expected.clear();
            outgrown.clear();
        }
        if (score == bestScore) {
            expected.add(what);
        }
    }

    public SourceError error(FormList<C> forms, String mnemonic) {
        if (!brokenRule.isEmpty()) {
            return new SourceError(Problem.OPERANDS, start, cursor.end(), brokenRule);
        }
        List<String> alternatives = new ArrayList<>(expected);
        String what = String.join(", or ", alternatives.subList(0, Math.min(alternatives.size(), MOST_ALTERNATIVES)));
        if (spanEnd > spanStart) {
            int from = spanStart + (cursor.text()[spanStart] == ',' ? 1 : 0);
            SourceError error = new SourceError(
                    Problem.OPERANDS,
                    from,
                    spanEnd,
                    Text.quote(cursor.slice(from, spanEnd)) + " cannot be used here; expected " + what);
            return outgrown.isEmpty() ? error.withAdvice(validForms(forms, mnemonic)) : error.as(Problem.OUT_OF_RANGE);
        }
        cursor.moveTo(spanStart);
        return cursor.expected(what).as(Problem.OPERANDS).withAdvice(validForms(forms, mnemonic));
    }

    private String validForms(FormList<C> forms, String mnemonic) {
        List<Form<C>> nearestFirst = new ArrayList<>(Arrays.asList(forms.forms));
        nearestFirst.sort(Comparator.comparingInt((Form<C> form) -> -scores.getOrDefault(form, 0))
                .thenComparingInt(Form::elementCount));
        Set<String> patterns = new LinkedHashSet<>();
        for (Form<C> form : nearestFirst) {
            String pattern = form.operandPattern();
            if (!pattern.contains(":") || patterns.isEmpty()) {
                patterns.add((mnemonic + " " + pattern)
                        .replace(" " + Form.SUFFIX, "")
                        .trim());
            }
        }
        return listed(patterns);
    }

    /** Lines of advice that show the first few of an instruction's forms. */
    public static String listed(Set<String> patterns) {
        List<String> shown = new ArrayList<>(patterns).subList(0, Math.min(patterns.size(), MOST_FORMS_SHOWN));
        int others = patterns.size() - shown.size();
        String more = "\nand " + others + (others == 1 ? " more form" : " more forms");
        return "valid form: " + String.join("\nvalid form: ", shown) + (others > 0 ? more : "");
    }
}
