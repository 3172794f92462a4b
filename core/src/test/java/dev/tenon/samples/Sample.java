package dev.tenon.samples;

import dev.tenon.assembly.object.LoadedFile;
import dev.tenon.assembly.object.LoadedSection;
import dev.tenon.format.aout.AoutReader;
import dev.tenon.format.elf.ElfReader;
import java.util.Comparator;
import java.util.HexFormat;

/** A line of source, and the bytes in hexadecimal that a reference gave it, with the type of each relocation after them. */
record Sample(Setting setting, String line, String bytes) {
    /** Short, since a name in plain COFF has eight characters, and a number is added. */
    static final String SECTION = ".q";

    /** Stands in the place of the bytes of a line that is an error. */
    static final String REFUSED = "refused";

    /** The line has a section to itself, so that its bytes do not depend on what is assembled with it. */
    static String inSection(String name, String line) {
        return "\t.section " + name + ",\"ax\"\n\t" + line + "\n";
    }

    static LoadedFile read(byte[] object) {
        return ElfReader.isOne(object) ? ElfReader.read(object) : Setting.MACHINES.read(object);
    }

    static String bytesIn(byte[] object) {
        if (AoutReader.of(object) != null) {
            return bytesOf(read(object).text());
        }
        return bytesOf(read(object).sections().stream()
                .filter(section -> section.name().equals(SECTION))
                .findFirst()
                .orElseThrow());
    }

    static String bytesOf(LoadedSection section) {
        StringBuilder text = new StringBuilder(HexFormat.of().formatHex(section.content()));
        section.relocations().stream()
                .sorted(Comparator.comparingLong(LoadedFile.Relocation::offset))
                .forEach(relocation -> text.append(" R").append(relocation.type()));
        return text.toString();
    }

    String source() {
        return setting.preamble() + "\n" + (setting.hasSections() ? inSection(SECTION, line) : line + "\n");
    }

    Sample with(String otherBytes) {
        return new Sample(setting, line, otherBytes);
    }

    @Override
    public String toString() {
        return line + " => " + bytes + "   [" + setting + "]";
    }
}
