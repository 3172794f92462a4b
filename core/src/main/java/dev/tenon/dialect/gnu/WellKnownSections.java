package dev.tenon.dialect.gnu;

import dev.tenon.assembly.SectionDefaults;
import dev.tenon.assembly.SectionFlags;
import dev.tenon.assembly.SectionType;
import org.jspecify.annotations.Nullable;

/** The type and flags that ELF's conventions attach to a section's name. */
final class WellKnownSections {
    private static final long READ = SectionFlags.ALLOC;
    private static final long WRITE = SectionFlags.ALLOC | SectionFlags.WRITE;
    private static final long CODE = SectionFlags.ALLOC | SectionFlags.EXECUTE;
    private static final long THREAD = WRITE | SectionFlags.THREAD_LOCAL;

    private WellKnownSections() {}

    static @Nullable SectionDefaults of(String name) {
        SectionDefaults exact = exactly(name);
        if (exact != null) {
            return exact;
        }
        if (name.startsWith(".note")) {
            return new SectionDefaults(SectionType.NOTE, 0, false);
        }
        if (name.startsWith(".gnu.lto_")) {
            return new SectionDefaults(SectionType.PROGBITS, SectionFlags.EXCLUDE, false);
        }
        int dot = name.indexOf('.', name.startsWith(".gnu.linkonce.") ? ".gnu.linkonce.".length() : 1);
        return family(dot < 0 ? name : name.substring(0, dot), dot >= 0);
    }

    private static @Nullable SectionDefaults exactly(String name) {
        return switch (name) {
            case ".data1", ".got" -> new SectionDefaults(SectionType.PROGBITS, WRITE, false);
            case ".rodata1" -> new SectionDefaults(SectionType.PROGBITS, READ, false);
            case ".init", ".fini", ".plt" -> new SectionDefaults(SectionType.PROGBITS, CODE, false);
            case ".persistent.bss" -> new SectionDefaults(SectionType.NOBITS, WRITE, false);
            case ".strtab", ".shstrtab" -> new SectionDefaults(SectionType.STRTAB, 0, false);
            case ".dynstr" -> new SectionDefaults(SectionType.STRTAB, READ, false);
            case ".comment",
                    ".debug",
                    ".debug_info",
                    ".debug_line",
                    ".debug_abbrev",
                    ".debug_aranges",
                    ".line",
                    ".interp",
                    ".ctf",
                    ".note.GNU-stack" -> new SectionDefaults(SectionType.PROGBITS, 0, false);
            default -> null;
        };
    }

    /** These names keep their meaning with any suffix that starts with a dot. */
    private static @Nullable SectionDefaults family(String stem, boolean suffixed) {
        return switch (stem) {
            case ".text" -> new SectionDefaults(SectionType.PROGBITS, CODE, suffixed);
            case ".data", ".persistent", ".gnu.linkonce.p" ->
                new SectionDefaults(SectionType.PROGBITS, WRITE, suffixed);
            case ".rodata" -> new SectionDefaults(SectionType.PROGBITS, READ, suffixed);
            case ".bss", ".noinit", ".gnu.linkonce.b", ".gnu.linkonce.n" ->
                new SectionDefaults(SectionType.NOBITS, WRITE, suffixed);
            case ".tdata" -> new SectionDefaults(SectionType.PROGBITS, THREAD, suffixed);
            case ".tbss" -> new SectionDefaults(SectionType.NOBITS, THREAD, suffixed);
            case ".init_array" -> new SectionDefaults(SectionType.INIT_ARRAY, WRITE, suffixed);
            case ".fini_array" -> new SectionDefaults(SectionType.FINI_ARRAY, WRITE, suffixed);
            case ".preinit_array" -> new SectionDefaults(SectionType.PREINIT_ARRAY, WRITE, suffixed);
            default -> null;
        };
    }
}
