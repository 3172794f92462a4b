package dev.tenon.samples;

import dev.tenon.command.CommandLine;
import dev.tenon.command.Configuration;
import dev.tenon.command.Machines;
import dev.tenon.command.Outcome;
import dev.tenon.command.Pipeline;
import dev.tenon.isa.table.Form;
import dev.tenon.isa.table.PackedTable;
import dev.tenon.machine.common.Architecture;
import dev.tenon.machine.common.TableArchitecture;
import dev.tenon.source.text.FileSource;
import dev.tenon.source.text.SourceFile;
import dev.tenon.source.text.Text;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * A copy of one machine that can be tampered with. It proves that a sample holds a form: when that form's opcode is
 * spoilt, the sample's bytes change. It reaches in by reflection, so that the product needs no hook.
 */
final class Engine {
    record Result(String bytes, boolean warns) {}

    private final Machines machines = new Machines();
    private final Map<Setting, Configuration> configurations = new HashMap<>();
    private final List<TableForm> forms = new ArrayList<>();

    private final boolean hasSlots;

    /** Where x86 keeps what it has copied from forms. */
    private Object[] copies = {};

    Engine(String machine) {
        hasSlots = !machines.named(machine).description().lines("slot").isEmpty();
        PackedTable<?> table = tableOf(machine);
        for (String key : table.mnemonics()) {
            // An expansion by a hook has no bits to spoil. The cases hold those.
            table.formsOf(key).stream()
                    .filter(form -> !form.isExpansion() || !form.steps().isEmpty())
                    .forEach(form -> forms.add(new TableForm(key, form)));
        }
    }

    private PackedTable<?> tableOf(String machine) {
        Architecture architecture = machines.named(machine);
        if (architecture instanceof TableArchitecture described) {
            return described.table();
        }
        if (machine.equals("x86")) {
            copies = (Object[]) peek(peek(architecture, "templates"), "entries");
        }
        return (PackedTable<?>) peek(architecture, "table");
    }

    List<TableForm> forms() {
        return forms;
    }

    Result assemble(Sample sample) {
        Configuration configuration = configurations.computeIfAbsent(
                sample.setting(),
                setting -> CommandLine.parse(machines, setting.triple(), setting.options())
                        .configuration());
        Outcome outcome = Pipeline.run(
                configuration, List.of(new SourceFile("t.s", Text.encode(sample.source()))), FileSource.NONE);
        if (outcome.failed()) {
            return new Result(Sample.REFUSED, false);
        }
        return new Result(Sample.bytesIn(outcome.object()), !outcome.reports().isEmpty());
    }

    /** True if the line gives the sample's bytes, and no longer does with the form's opcode spoilt. */
    boolean holds(Sample sample, TableForm row) {
        List<? extends Form<?>> encodings =
                row.form().isExpansion() ? row.form().steps().get(0) : List.of(row.form());
        List<Long> spoilers =
                encodings.stream().map(form -> spoilingBits(row, form)).toList();
        String spoilt;
        flip(encodings, spoilers);
        try {
            spoilt = assemble(sample).bytes();
        } finally {
            flip(encodings, spoilers);
        }
        return !spoilt.equals(sample.bytes()) && assemble(sample).bytes().equals(sample.bytes());
    }

    private void flip(List<? extends Form<?>> encodings, List<Long> bits) {
        for (int i = 0; i < bits.size(); i++) {
            setFixedBits(encodings.get(i), encodings.get(i).fixedBits() ^ bits.get(i));
        }
    }

    /** Bits that reach the instruction, and that no rule looks at. */
    private long spoilingBits(TableForm row, Form<?> form) {
        long fixed = form.fixedMask();
        if (row.isName()) {
            return 1;
        }
        if (hasSlots) {
            // A slot may be narrower than its rows.
            return Long.lowestOneBit(fixed);
        }
        // On x86, the second byte is the opcode or a part of it.
        long second = fixed & (0xFFL << (Byte.SIZE * Math.max(0, form.size() - 2)));
        if (copies.length > 0 && second != 0) {
            return Long.highestOneBit(second);
        }
        return row.isOfDirective() ? (fixed == 0 ? -1L : fixed) : Long.highestOneBit(fixed);
    }

    private void setFixedBits(Form<?> form, long bits) {
        try {
            fieldOf(Form.class, "fixedBits").setLong(form, bits);
        } catch (IllegalAccessException e) {
            throw new LinkageError("fixedBits", e);
        }
        Arrays.fill(copies, null);
    }

    /** The forms that none of the samples holds. */
    List<TableForm> formsWithout(List<Sample> samples) {
        TreeMap<String, List<Sample>> byWord = new TreeMap<>();
        for (Sample sample : samples) {
            for (String word : sample.line().toLowerCase(Locale.ROOT).split("\\W+", -1)) {
                byWord.computeIfAbsent(word, unused -> new ArrayList<>()).add(sample);
            }
        }
        Set<Sample> used = new HashSet<>();
        List<TableForm> bare = new ArrayList<>();
        for (TableForm form : forms) {
            // The order only saves time: the first to be tried is nearly always the one.
            List<List<Sample>> ranks =
                    List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
            byWord.subMap(form.word(), form.word() + "~")
                    .values()
                    .forEach(group -> group.forEach(sample -> {
                        ranks.get((form.resembles(sample.bytes()) ? 0 : 2) + (used.contains(sample) ? 1 : 0))
                                .add(sample);
                    }));
            ranks.stream()
                    .flatMap(List::stream)
                    .filter(sample -> holds(sample, form))
                    .findFirst()
                    .ifPresentOrElse(used::add, () -> bare.add(form));
        }
        return bare;
    }

    /** What is wrong with a list that should name exactly the forms that have no sample. */
    static List<String> complaints(List<TableForm> bare, List<String> unreached) {
        List<String> complaints = new ArrayList<>();
        List<String> left = new ArrayList<>(unreached);
        for (TableForm form : bare) {
            if (!left.remove(form.toString())) {
                complaints.add("no sample: " + form);
            }
        }
        left.forEach(line -> complaints.add("listed as unreached, but sampled or gone: " + line));
        return complaints;
    }

    static Object peek(Object owner, String name) {
        try {
            return fieldOf(owner.getClass(), name).get(owner);
        } catch (IllegalAccessException e) {
            throw new LinkageError(name, e);
        }
    }

    static long constant(String className, String name) {
        try {
            return fieldOf(Class.forName(className), name).getLong(null);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(name, e);
        }
    }

    private static Field fieldOf(Class<?> owner, String name) {
        try {
            Field field = owner.getDeclaredField(name);
            field.setAccessible(true);
            return field;
        } catch (NoSuchFieldException e) {
            throw new LinkageError(name, e);
        }
    }
}
