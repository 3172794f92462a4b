package dev.tenon.assembly;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One processor family, for the length of one assembly. */
public interface Machine {
    Syntax syntax();

    FrameRules frameRules();

    /** Assembles the statement at the cursor, whose first word ends at {@code mnemonicEnd}. */
    void instruction(int mnemonicEnd);

    /** The machine's own directives, which go before the dialect's. */
    List<DirectiveGroup> directives();

    FixupKind dataFixup(int size);

    /** The number of a relocation that {@code .reloc} names, or -1. */
    int relocationType(String name);

    /** Reads a register's name and gives DWARF's number for it, or -1. */
    int dwarfRegister();

    /** The type and flags that the machine gives to a section of that name. */
    @Nullable
    SectionDefaults sectionDefaults(String name);

    /** The section flag that a letter stands for on this machine, or 0. */
    long sectionFlag(int letter);

    /** The section type that a name stands for on this machine, or 0. */
    int sectionType(String name);

    /** The bytes of a floating-point number, in the order that they are stored. */
    byte[] floatBytes(BigInteger bits, int size);

    void labelDefined(Symbol label);

    /** Where the colon of a label should be, given that a slash follows its name. */
    default int skipLabelSuffix(int nameEnd) {
        return nameEnd;
    }

    /** Called when the source makes a name equal to a value. */
    void symbolAssigned(String name);

    /** True if a distance to this symbol is for the linker to work out, because it will add to the address. */
    boolean keepsDifference(Symbol symbol);

    /** Called before an instruction is stored. */
    void codeComing();

    /** Called before values are stored. */
    void dataComing();

    /** Called before padding or a fill that is not code. */
    void fillComing();

    /** Padding for code, which is about to be added. */
    AlignTail codePadding(int power, long mostPadding);

    /** The power of two that a section of code is padded to at its end. */
    int endAlignment(Section section);

    /** Called when one input file has been read. */
    void inputEnded();

    /** The writers of the machine's own sections, which come after all others. */
    List<Annex> annexes();

    /** Called when addresses are final. */
    void layoutEnded();

    /** Gives a symbol its last touches, and returns the value to write for it. */
    long finishSymbol(Symbol symbol);

    /** What is added to its section's address to start running at a label. */
    long entryPoint(Symbol label);

    /** A symbol for an address that the caller of the library has given, with whatever its low bits say taken off. */
    Symbol outsideSymbol(long address);

    /** The flags of the object file's header. */
    int objectFlags();
}
