package dev.tenon.machine.arm;

import dev.tenon.assembly.Attributes;
import dev.tenon.assembly.MachineOptions;
import dev.tenon.isa.Features;
import dev.tenon.isa.PackedTable;
import dev.tenon.source.Memo;
import dev.tenon.source.Text;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** ARM's table, and what has been worked out from it. Any number of assemblies may share one, whatever their options. */
public final class ArmKnowledge {
    private static final int SPELLING_BITS = 10;
    private static final int PROCESSOR_BITS = 6;

    /** A directive or an option that leads from one processor to another. */
    private record Change(Processor from, String kind, String name) {}

    final PackedTable<ArmContext> table = new PackedTable<>(ArmTable.packed(), new ArmVocabulary());
    final Processor unchosen = Processor.unchosen();
    final Memo<Spellings.State, Spellings> spellings = new Memo<>(PROCESSOR_BITS);
    final Memo<Spellings.Key, Optional<Mnemonic>> mnemonics = new Memo<>(SPELLING_BITS);
    final Memo<ImpliedAttributes.Basis, Attributes> attributes = new Memo<>(PROCESSOR_BITS);
    final Memo<ImpliedAttributes.Use, Features> uses = new Memo<>(SPELLING_BITS);

    private final Memo<Change, Processor> changes = new Memo<>(PROCESSOR_BITS);
    private final Memo<Processor, Features> available = new Memo<>(PROCESSOR_BITS);

    /** The options that a triple selects, or null if it is not one of ARM's. */
    public @Nullable MachineOptions optionsFor(String triple) {
        String machine = Text.split(triple, '-').get(0);
        if ((!machine.startsWith("arm") && !machine.startsWith("thumb")) || machine.startsWith("arm64")) {
            return null;
        }
        return new ArmOptions(this, machine.endsWith("eb"));
    }

    /** The processor after a change, whose kind is a name for what the function does. */
    Processor change(Processor from, String kind, String name, BiFunction<Processor, String, Processor> function) {
        return changes.get(new Change(from, kind, name), unused -> function.apply(from, name));
    }

    Features availableOn(Processor processor) {
        return available.get(processor, Processor::available);
    }
}
