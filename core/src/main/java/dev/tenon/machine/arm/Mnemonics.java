package dev.tenon.machine.arm;

import dev.tenon.isa.Features;
import dev.tenon.isa.Form;
import dev.tenon.source.NameTable;
import dev.tenon.source.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes mnemonics apart into a base, a condition, a width and types. Each spelling is worked out once for each mode. */
final class Mnemonics {
    private static final String CONDITION_MARK = "{c}";
    private static final int MODES = 4;
    private static final int LONGEST = 40;

    /** What is known in one mode. */
    private static final class Known {
        final NameTable<Mnemonic> spellings = new NameTable<>();
        final Map<String, Boolean> needsMet = new HashMap<>();
        final Features features;

        Known(Features features) {
            this.features = features;
        }
    }

    private final ArmOptions options;
    private final Mode mode;
    private final @Nullable Known[] byMode = new Known[MODES];
    private Features processorFeatures;

    Mnemonics(ArmOptions options, Mode mode) {
        this.options = options;
        this.mode = mode;
        this.processorFeatures = mode.features();
    }

    /** The processor's features and those that stand for the mode. */
    Features features() {
        return known().features;
    }

    /** The mnemonic, or null if no instruction is spelt so in any mode. */
    @Nullable
    Mnemonic find(byte[] text, int start, int end) {
        Known known = known();
        Mnemonic mnemonic = known.spellings.get(text, start, end);
        if (mnemonic == null && end - start <= LONGEST) {
            String spelling = Text.decode(text, start, end);
            mnemonic = resolve(Text.lower(spelling), known);
            if (mnemonic != null) {
                known.spellings.put(spelling, mnemonic);
            }
        }
        return mnemonic;
    }

    @Nullable
    Mnemonic find(String spelling) {
        byte[] text = Text.encode(spelling);
        return find(text, 0, text.length);
    }

    @SuppressWarnings(
            "ReferenceEquality") // Comparing the sets is for the rare case that another object has been chosen.
    private Known known() {
        if (mode.features() != processorFeatures) {
            if (!mode.features().equals(processorFeatures)) {
                Arrays.fill(byMode, null);
            }
            processorFeatures = mode.features();
        }
        int index = (mode.thumb ? 2 : 0) + (mode.unified ? 1 : 0);
        Known known = byMode[index];
        if (known == null) {
            String state =
                    (mode.thumb ? "thumb" : mode.has("v1") ? "arm" : "") + (mode.unified ? " unified" : " divided");
            known = new Known(processorFeatures.with(state + (options.has("-fix-v4bx") ? " fix-v4bx" : "")));
            byMode[index] = known;
        }
        return known;
    }

    private @Nullable Mnemonic resolve(String spelling, Known known) {
        List<String> types = TypeSuffixes.of(spelling);
        String base = Text.split(spelling, '.').get(0);
        int width = Mnemonic.ANY_WIDTH;
        if (!types.isEmpty() && Text.hasWord("n w", types.get(0))) {
            width = types.remove(0).equals("n") ? Short.BYTES : Integer.BYTES;
        }
        Mnemonic.Suffixes plain = new Mnemonic.Suffixes(Conditions.ALWAYS, width, '\0');
        Mnemonic best = select(options.table.formsOf(base), types, plain, known);
        boolean ambiguous = known.features.has("mve");
        for (int place = 1; place <= base.length() - 2 && (ambiguous || !hasForms(best)); place++) {
            // The end is tried first, and then each place from the left.
            int at = place == 1 ? base.length() - 2 : place - 1;
            int condition = Conditions.of(base.substring(at, at + 2));
            if (condition != Conditions.NONE) {
                best = join(
                        best,
                        select(conditional(base, at), types, new Mnemonic.Suffixes(condition, width, '\0'), known));
            }
        }
        char last = base.isEmpty() ? '\0' : base.charAt(base.length() - 1);
        if ((last == 'q' || last == 't' || last == 'e') && (ambiguous || !hasForms(best))) {
            List<Form<ArmContext>> forms = new ArrayList<>(options.table.formsOf(base.substring(0, base.length() - 1)));
            forms.removeIf(form -> last == 'q' ? !isOnQuads(form) : !form.has(Trait.PREDICABLE));
            best = join(
                    best,
                    select(
                            forms,
                            types,
                            last == 'q' ? plain : new Mnemonic.Suffixes(Conditions.ALWAYS, width, last),
                            known));
        }
        return best;
    }

    /** A q after the mnemonic of a NEON instruction insists on quad registers. */
    private static boolean isOnQuads(Form<ArmContext> form) {
        return Text.hasWord(form.needs(), "neon") && form.operandPattern().startsWith("Qn");
    }

    private static boolean hasForms(@Nullable Mnemonic mnemonic) {
        return mnemonic != null && mnemonic.forms.size() > 0;
    }

    /** Keeps each reading that has forms: vmovlt is both vmov on "less than" and vmovl of the top half. */
    private static @Nullable Mnemonic join(@Nullable Mnemonic first, @Nullable Mnemonic second) {
        if (first != null && hasForms(first)) {
            first.otherReading = hasForms(second) ? join(first.otherReading, second) : first.otherReading;
            return first;
        }
        return first == null || hasForms(second) || (second != null && first.ruledOut.isEmpty()) ? second : first;
    }

    /** The forms that take a condition at that place. Unified syntax takes it at the end of any mnemonic. */
    private List<Form<ArmContext>> conditional(String base, int at) {
        boolean atEnd = at == base.length() - 2;
        List<Form<ArmContext>> forms =
                new ArrayList<>(options.table.formsOf(base.substring(0, at) + base.substring(at + 2)));
        forms.removeIf(form -> {
            int mark = form.mnemonic().indexOf(CONDITION_MARK);
            boolean placed = mark == at || (atEnd && (mark < 0 || mode.unified));
            return !placed || form.has(Trait.PREDICABLE | Trait.UNPREDICABLE);
        });
        return forms;
    }

    private @Nullable Mnemonic select(
            List<Form<ArmContext>> candidates, List<String> types, Mnemonic.Suffixes suffixes, Known known) {
        List<Form<ArmContext>> forms = new ArrayList<>();
        List<Form<ArmContext>> ruledOut = new ArrayList<>();
        boolean lacksTypes = false;
        String compared = "";
        boolean suits = false;
        for (Form<ArmContext> form : candidates) {
            if (!form.mnemonic().equals(compared)) {
                compared = form.mnemonic();
                boolean typed = compared.indexOf('.') >= 0;
                lacksTypes |= typed && types.isEmpty();
                suits = typed ? TypeSuffixes.suit(TypeSuffixes.of(compared), types) : types.isEmpty();
            }
            if (!suits) {
                continue;
            }
            boolean available = known.needsMet.computeIfAbsent(form.needs(), known.features::satisfy);
            (available && hasWidth(form, suffixes.width()) ? forms : ruledOut).add(form);
        }
        return candidates.isEmpty() ? null : new Mnemonic(forms, ruledOut, suffixes, lacksTypes);
    }

    private boolean hasWidth(Form<ArmContext> form, int width) {
        if (width == Mnemonic.ANY_WIDTH || !mode.unified) {
            return width == Mnemonic.ANY_WIDTH;
        }
        return mode.thumb ? form.size() == width : width == Integer.BYTES;
    }
}
