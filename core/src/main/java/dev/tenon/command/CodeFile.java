package dev.tenon.command;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.object.LoadedFile;
import dev.tenon.format.aout.AoutReader;
import dev.tenon.format.coff.CoffReader;
import dev.tenon.format.elf.ElfReader;
import dev.tenon.format.flat.MemoryImage;
import dev.tenon.source.text.SourceFile;
import dev.tenon.target.Target;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Machine code to be disassembled: an ELF or COFF file, Intel HEX, S-records, UF2 or bare bytes. */
public final class CodeFile {
    private final Function<Target, LoadedFile> loader;
    private final boolean hasAddresses;

    /** Only an object or an executable says what machine it is for, and only UF2 what chips. */
    private final @Nullable Target target;

    private final long family;

    /** The triple of a COFF file, whose target does not tell its format. */
    private String ownTriple = "";

    private CodeFile(Function<Target, LoadedFile> loader, boolean hasAddresses, @Nullable Target target, long family) {
        this.loader = loader;
        this.hasAddresses = hasAddresses;
        this.target = target;
        this.family = family;
    }

    /** Null if the file has none of the formats. Damage is fatal, or a {@link dev.tenon.format.flat.BadRecord}. */
    public static @Nullable CodeFile read(SourceFile file) {
        if (ElfReader.isOne(file.content())) {
            LoadedFile elf = new Machines().read(file.content());
            return new CodeFile(unused -> elf, elf.isLinked(), elf.target(), 0);
        }
        CoffReader coff = CoffReader.of(file.content());
        AoutReader aout = AoutReader.of(file.content());
        if (coff != null || aout != null) {
            Machines machines = new Machines();
            LoadedFile loaded = machines.read(file.content());
            CodeFile code = new CodeFile(unused -> loaded, loaded.isLinked(), loaded.target(), 0);
            code.ownTriple = aout != null ? machines.tripleOf(aout) : machines.tripleOf(requireNonNull(coff));
            return code;
        }
        if (MemoryImage.isOne(file.content())) {
            MemoryImage memory = MemoryImage.read(file);
            return new CodeFile(memory::forTarget, true, null, memory.family());
        }
        return null;
    }

    /** The address is null if it is not known. */
    public static CodeFile bare(byte[] code, @Nullable Long address) {
        return new CodeFile(
                target -> LoadedFile.ofCode(target, code, address == null ? 0 : address), address != null, null, 0);
    }

    /** The triple of the machine that the file says it is for, or nothing. */
    public String triple(Machines machines) {
        return target == null || !ownTriple.isEmpty() ? ownTriple : machines.tripleOf(target);
    }

    /** The options that select the file's size of address and byte order, if it is for the configuration's machine. */
    public List<String> options(Configuration configuration) {
        return target != null && configuration.machine.reads(target)
                ? configuration.machine.optionsFor(target)
                : List.of();
    }

    /** The number of the chips that a UF2 file is for, or 0. */
    public long family() {
        return family;
    }

    boolean hasAddresses() {
        return hasAddresses;
    }

    LoadedFile forTarget(Target usual) {
        return loader.apply(usual);
    }
}
