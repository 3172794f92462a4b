package dev.tenon.machine.x86;

import dev.tenon.assembly.DataFixup;
import dev.tenon.source.Text;
import java.util.List;

/** The numbers and names of x86's relocations. */
final class Relocation {
    static final int PC32 = 2;
    static final int GOT32X = 43;
    static final int GOTPCRELX = 41;
    static final int REX_GOTPCRELX = 42;
    static final String TABLE_NAME = "_GLOBAL_OFFSET_TABLE_";

    static final byte[] TABLE_BYTES = Text.encode(TABLE_NAME);

    private static final int VTABLE_INHERIT = 250;
    private static final int VTABLE_ENTRY = 251;

    /** The names in the order of their numbers. */
    private static final String NAMES_386 =
            "NONE 32 PC32 GOT32 PLT32 COPY GLOB_DAT JUMP_SLOT RELATIVE GOTOFF GOTPC - - - TLS_TPOFF TLS_IE"
                    + " TLS_GOTIE TLS_LE TLS_GD TLS_LDM 16 PC16 8 PC8 - - - - - - - - TLS_LDO_32 TLS_IE_32 TLS_LE_32 TLS_DTPMOD32"
                    + " TLS_DTPOFF32 TLS_TPOFF32 SIZE32 TLS_GOTDESC TLS_DESC_CALL TLS_DESC IRELATIVE GOT32X";

    private static final String NAMES_AMD64 =
            "NONE 64 PC32 GOT32 PLT32 COPY GLOB_DAT JUMP_SLOT RELATIVE GOTPCREL 32 32S 16 PC16 8 PC8"
                    + " DTPMOD64 DTPOFF64 TPOFF64 TLSGD TLSLD DTPOFF32 GOTTPOFF TPOFF32 PC64 GOTOFF64 GOTPC32 GOT64 GOTPCREL64"
                    + " GOTPC64 GOTPLT64 PLTOFF64 SIZE32 SIZE64 GOTPC32_TLSDESC TLSDESC_CALL TLSDESC IRELATIVE RELATIVE64 PC32_BND"
                    + " PLT32_BND GOTPCRELX REX_GOTPCRELX";

    private Relocation() {}

    /** The relocation of plain bytes, or {@link DataFixup#NO_RELOCATION}. */
    static int plain(int size, boolean relative, boolean signed, boolean amd64) {
        return switch (size) {
            case 1 -> (amd64 ? 14 : 22) + (relative ? 1 : 0);
            case Short.BYTES -> (amd64 ? 12 : 20) + (relative ? 1 : 0);
            case Integer.BYTES -> relative ? PC32 : !amd64 ? 1 : signed ? 11 : 10;
            case Long.BYTES -> !amd64 ? DataFixup.NO_RELOCATION : relative ? 24 : 1;
            default -> DataFixup.NO_RELOCATION;
        };
    }

    /** The relocation of the distance to the global offset table. */
    static int ofTable(int size, boolean amd64) {
        return numberOf(!amd64 ? "GOTPC" : size == Long.BYTES ? "GOTPC64" : "GOTPC32", amd64);
    }

    /** The number that {@code .reloc} means by a name, or -1. */
    static int ofDirective(String given, boolean amd64) {
        String name = Text.upper(given);
        return switch (name) {
            case "BFD_RELOC_VTABLE_INHERIT" -> VTABLE_INHERIT;
            case "BFD_RELOC_VTABLE_ENTRY" -> VTABLE_ENTRY;
            case "BFD_RELOC_NONE", "BFD_RELOC_8", "BFD_RELOC_16", "BFD_RELOC_32", "BFD_RELOC_64" ->
                numberOf(name.substring("BFD_RELOC_".length()), amd64);
            default ->
                name.startsWith(prefix(amd64))
                        ? numberOf(name.substring(prefix(amd64).length()), amd64)
                        : -1;
        };
    }

    static String nameOf(int type, boolean amd64) {
        List<String> names = Text.words(amd64 ? NAMES_AMD64 : NAMES_386);
        return type < names.size()
                ? prefix(amd64) + names.get(type)
                : type == VTABLE_ENTRY ? "BFD_RELOC_VTABLE_ENTRY" : "BFD_RELOC_VTABLE_INHERIT";
    }

    private static int numberOf(String name, boolean amd64) {
        return Text.words(amd64 ? NAMES_AMD64 : NAMES_386).indexOf(name);
    }

    private static String prefix(boolean amd64) {
        return amd64 ? "R_X86_64_" : "R_386_";
    }
}
