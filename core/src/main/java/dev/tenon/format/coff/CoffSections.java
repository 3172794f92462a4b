package dev.tenon.format.coff;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.section.SectionType;
import dev.tenon.assembly.section.Sections;
import dev.tenon.debug.SpelledOutFrames;
import dev.tenon.target.Format;
import java.util.HashMap;
import java.util.Map;

/** What COFF knows of each section beyond what all formats do. */
final class CoffSections {
    /** The linker keeps any one copy. */
    static final int DISCARD = 2;

    private static final int USUAL_POWER = 2;

    private final Assembly assembly;
    private final Sections sections;
    private final int standardPower;
    private final boolean isPlain;
    private final boolean isTi;
    private final Map<Section, Integer> stated = new HashMap<>();

    /** For a section that is linked once, how the linker chooses among its copies. */
    private final Map<Section, Integer> selections = new HashMap<>();

    CoffSections(Assembly assembly, int standardPower, boolean isTi) {
        this.isTi = isTi;
        this.assembly = assembly;
        this.standardPower = standardPower;
        isPlain = assembly.conventions().object().format() == Format.COFF;
        sections = assembly.sections();
        sections.prepareEach(section -> section.setAlignmentPower(powerFor(section.name())));
        stated.put(sections.text(), Characteristics.TEXT);
        stated.put(sections.data(), Characteristics.USUAL);
        stated.put(sections.bss(), Characteristics.ZEROS);
    }

    /** False for PE/COFF. */
    boolean isPlain() {
        return isPlain;
    }

    /** True for the variant of plain COFF that Texas Instruments has. */
    boolean isTi() {
        return isTi;
    }

    /** The size that a section's symbol gives. */
    long sizeInAddresses(Section section) {
        return section.size() >> assembly.conventions().object().addressPower();
    }

    private int powerFor(String name) {
        if (isPlain) {
            return name.startsWith(".stabstr") ? 0 : standardPower;
        }
        if (name.startsWith(".text") || name.startsWith(".data") || name.startsWith(".rdata") || name.equals(".bss")) {
            return standardPower;
        }
        boolean isStabs = name.startsWith(".stab") && !name.startsWith(".stabstr");
        boolean isPacked = Characteristics.isDebugging(name) && !isStabs && !name.startsWith(".gnu.linkonce.wt.");
        return isPacked ? 0 : USUAL_POWER;
    }

    /** Finds a section, or makes it with these characteristics. */
    Section open(String name, int characteristics) {
        Section section = sections.find(name);
        if (section == null) {
            int type =
                    (characteristics & Characteristics.UNINITIALISED) != 0 ? SectionType.NOBITS : SectionType.PROGBITS;
            long flags = Characteristics.isDebugging(name) ? 0 : Characteristics.asSectionFlags(characteristics);
            section = sections.create(name, "", type, flags);
            stated.put(section, characteristics);
            SpelledOutFrames.watch(assembly, section);
            if (!isPlain && name.startsWith(".gnu.linkonce")) {
                linkOnce(section, DISCARD);
            }
        }
        return section;
    }

    /** Those that Tenon makes by itself hold constants. */
    int statedFor(Section section) {
        return stated.getOrDefault(section, Characteristics.CONSTANT);
    }

    int characteristicsOf(Section section) {
        if (isPlain) {
            return PlainFlags.of(section, statedFor(section));
        }
        return Characteristics.underName(section.name(), statedFor(section))
                | (section.linkOnce() ? Characteristics.COMDAT : 0)
                | (section.alignmentPower() + 1) << Characteristics.ALIGNMENT_SHIFT;
    }

    void linkOnce(Section section, int selection) {
        section.setLinkOnce(true);
        selections.put(section, selection);
    }

    int selectionOf(Section section) {
        return selections.getOrDefault(section, 0);
    }

    /** A table takes the suffix of its code's section, so that the linker keeps or drops the two together. */
    Section tableFor(String name, Section code) {
        boolean isFrames = name.endsWith("_frame");
        Section table =
                open(name + (isFrames && !code.linkOnce() ? "" : suffixOf(code.name())), Characteristics.CONSTANT);
        if (code.linkOnce() && !table.name().equals(name)) {
            linkOnce(table, selectionOf(code));
        }
        return table;
    }

    private static String suffixOf(String name) {
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) == '$' || (i > 0 && name.charAt(i) == '.')) {
                return name.substring(i);
            }
        }
        return "";
    }

    boolean hasSizedSymbol(Section section) {
        return isTi
                || section.size() > 0
                || section == sections.text()
                || section == sections.data()
                || section == sections.bss();
    }

    /** The size in the file. The section's symbol has the true one. */
    long paddedSize(Section section) {
        boolean isPadded = section.holdsBytes() || assembly.settings().padsSections();
        long unit = isPadded ? 1L << section.alignmentPower() : 1;
        return (section.size() + unit - 1) & -unit;
    }
}
