package dev.tenon.machine.ia64;

import dev.tenon.source.text.Text;
import dev.tenon.target.Description;
import dev.tenon.target.Register;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The resources that instructions use without naming them, as the description's {@code resource} lines list them. */
final class Serialization {
    /** A write whose effect is not certain yet. */
    static final class Pending {
        final String resource;
        final String cure;
        final String users;
        final Instruction by;
        boolean isStopped;

        Pending(String resource, String cure, String users, Instruction by) {
            this.resource = resource;
            this.cure = cure;
            this.users = users;
            this.by = by;
        }
    }

    private final Map<String, List<Description.Entry>> byWriter = new HashMap<>();
    private final List<Pending> pending = new ArrayList<>();

    Serialization(Description description) {
        for (Description.Entry entry : description.entries("resource", feature -> true)) {
            for (String writer :
                    Text.words(entry.body().substring(0, entry.body().indexOf(" > ")))) {
                byWriter.computeIfAbsent(writer, unused -> new ArrayList<>()).add(entry);
            }
        }
    }

    /** The names by which the lists know an instruction. */
    private static List<String> namesOf(Instruction instruction) {
        List<String> parts = Text.split(instruction.mnemonic(), '.');
        String stem = parts.get(0);
        List<String> names = new ArrayList<>(List.of("*"));
        if (Text.hasWord("ssm rsm sum rum", stem)) {
            long mask = instruction.first().operand("shi");
            for (; mask != 0; mask &= mask - 1) {
                names.add(stem + Long.numberOfTrailingZeros(mask));
            }
        } else if (stem.equals("mov")) {
            instruction.registers(true).forEach(register -> names.add("to-" + register.bank() + register.number()));
            instruction.registers(false).forEach(register -> names.add("from-" + register.bank() + register.number()));
        }
        for (boolean written : List.of(true, false)) {
            for (Register register : instruction.registers(written)) {
                if (register.bank().equals("f")) {
                    names.add(register.number() < 32 ? "low-f" : "high-f");
                }
            }
        }
        boolean hasKinds = Text.hasWord("br brl itc itr ptc ptr chk ld8 st8", stem) && parts.size() > 1;
        boolean isKind = hasKinds && (!stem.endsWith("8") || parts.get(1).endsWith("ill"));
        names.add(isKind ? stem + "." + parts.get(1) : stem);
        return names;
    }

    List<Pending> clashesOf(Instruction instruction) {
        List<Pending> clashes = new ArrayList<>();
        List<String> names = pending.isEmpty() ? List.of() : namesOf(instruction);
        for (Pending write : pending) {
            if (names.stream().anyMatch(name -> Text.hasWord(write.users, name))) {
                clashes.add(write);
            }
        }
        return clashes;
    }

    boolean holds(Pending write) {
        return pending.contains(write);
    }

    boolean needsStop() {
        return pending.stream().anyMatch(write -> !write.isStopped);
    }

    void groupEnded() {
        pending.removeIf(write -> write.cure.equals("stop"));
        pending.forEach(write -> write.isStopped = true);
    }

    void serialized(String cure) {
        pending.removeIf(write -> write.isStopped && (cure.equals("srlz.i") || write.cure.equals(cure)));
    }

    void note(Instruction instruction) {
        String mnemonic = instruction.mnemonic();
        if (mnemonic.equals("rfi")) {
            pending.clear();
            return;
        }
        if (mnemonic.startsWith("srlz")) {
            serialized(mnemonic);
        }
        for (String name : namesOf(instruction)) {
            for (Description.Entry entry : byWriter.getOrDefault(name, List.of())) {
                List<String> head = Text.words(entry.head());
                String users = entry.body().substring(entry.body().indexOf(" > ") + 3);
                pending.removeIf(old -> old.users.equals(users)
                        && old.resource.equals(head.get(0))
                        && old.by.predicate == instruction.predicate);
                pending.add(new Pending(head.get(0), head.get(1), users, instruction));
            }
        }
        if (instruction.stops) {
            groupEnded();
        }
    }
}
