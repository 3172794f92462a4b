package dev.tenon.target;

/**
 * The habits of GNU as for one machine that show in its objects.
 *
 * @param highWordFirst whether integers of four and eight bytes have their words from the highest, as on the PDP-11
 * @param addressPower above 0, labels count words of two to this power bytes; all else counts bytes
 * @param fragmentHeader the room that it takes for each fragment, which shows in line tables
 * @param endPadding which sections are padded at their ends to their alignment
 * @param endPowerLimit above 0, they are padded to no higher power of two, but even under {@code --no-pad-sections}
 * @param textEndPower above 0, {@code .text} is padded at its end to this power of two, whatever its alignment
 * @param padsCodeFully whether that limit is only for data, and {@code --no-pad-sections} holds after all
 * @param hasIndirectFunctions false where a symbol cannot have the type {@code gnu_indirect_function}
 * @param keepsUnusedSectionSymbols false if only the section symbols that relocations name are listed
 * @param namelessLabel what a label that the source gave no name is called where a relocation keeps it; ^A is the byte 1
 * @param listsNamelessLabels whether such a label has its place among the symbols from when it is made
 * @param rowLabels what the numbered labels of a line table's rows start with; nothing if they are nameless
 * @param keepsLabels the sections whose labels a relocation always names, rather than the section
 * @param reducesGlobals whether elsewhere even a global label gives way to its section
 * @param hasGnuExtensions false where the header's system rules out GNU's own kinds of symbol and section
 * @param hasInfoLinks whether a section of relocations has the flag {@code SHF_INFO_LINK}, which old releases leave out
 * @param sortsRelocations whether relocations are in the order of their addresses, and not of their making
 * @param largestImpliedPower the most that {@code .lcomm} aligns to, as a power of two
 * @param otherTemporaryStart what starts the name of a temporary label beside the usual ones; or nothing
 * @param pointerSize above 0, the size of an address in debugging information, where the format's is larger
 * @param temporaryStart what alone starts the name of a temporary label; 0 where that is the usual .L
 */
public record ObjectRules(
        Format format,
        boolean highWordFirst,
        int addressPower,
        int fragmentHeader,
        Scope endPadding,
        int endPowerLimit,
        int textEndPower,
        boolean keepsUnusedSectionSymbols,
        String namelessLabel,
        boolean listsNamelessLabels,
        String rowLabels,
        Scope keepsLabels,
        boolean reducesGlobals,
        boolean hasGnuExtensions,
        boolean hasInfoLinks,
        boolean sortsRelocations,
        int largestImpliedPower,
        char temporaryStart,
        String otherTemporaryStart,
        boolean padsCodeFully,
        boolean hasIndirectFunctions,
        int pointerSize) {

    static ObjectRules of(Facts object) {
        return new ObjectRules(
                Format.named(object.text("format")),
                object.is("high-word-first"),
                object.number("address-power", 0),
                object.number("fragment-header", 100),
                Scope.named(object.text("end-padding")),
                object.number("end-power-limit", 0),
                object.number("text-end-power", 0),
                !object.text("section-symbols").equals("used"),
                object.text("nameless-label", "L0^A").replace("^A", "\u0001"),
                object.is("lists-nameless-labels"),
                object.text("row-labels"),
                Scope.named(object.text("keeps-labels")),
                object.is("reduces-globals"),
                !object.is("no-gnu-extensions"),
                !object.is("no-info-links"),
                object.is("sorted-relocations"),
                object.number("lcomm-power", 3),
                object.character("temporary-start", '\0'),
                object.text("also-temporary"),
                object.is("pads-code-fully"),
                !object.is("no-indirect-functions"),
                object.number("pointer", 0));
    }
}
