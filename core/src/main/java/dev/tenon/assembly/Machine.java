package dev.tenon.assembly;

import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.expression.FloatFormat;
import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.layout.AlignTail;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.survey.Decoding;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One processor family, for the length of one assembly. */
public interface Machine {

    /** Assembles the statement at the cursor, whose first word ends at {@code mnemonicEnd}. */
    void instruction(int mnemonicEnd);

    /** Under {@code own-statements}, called at the start of each statement. True if the machine has carried it out. */
    default boolean readStatement(boolean isIndented) {
        return false;
    }

    /** Reads a sign of the machine's own before a statement, such as a bundle's brace; false if none comes next. */
    default boolean readMark() {
        return false;
    }

    /** Asked for only when there is advice to give. */
    Probe probe();

    /** How the instructions of the current mode are read back. */
    default Decoding decoding() {
        return Decoding.USUAL;
    }

    /** The machine's own directives, which go before the dialect's. */
    List<DirectiveGroup> directives();

    FixupKind dataFixup(int size);

    /**
     * For a difference of labels that the linker may have to correct, in what is no plain data; null if there are no
     * relocations for it. The use is "leb128", or "advance" and the size of a call frame's step.
     */
    default @Nullable FixupKind differenceFixup(String use) {
        return null;
    }

    /** For an offset into a section of debugging information, where that is not stored like an address. */
    default @Nullable FixupKind sectionOffsetFixup(int size) {
        return null;
    }

    /** Called when the source names a section, or reserves space in one. */
    default void sectionNamed(String name) {}

    /** What the object calls a section that the source has named so. */
    default String sectionName(String written) {
        return written;
    }

    /** Where room is reserved for a common symbol that is local. */
    default Subsection homeOfLocalCommon(long size, Subsection usual) {
        return usual;
    }

    /** True if the source has made this symbol stand for a register. */
    default boolean standsForRegister(Symbol symbol) {
        return false;
    }

    /** True for the name of a register that has an address, and stands for that in an expression. */
    default boolean isMappedRegister(String name) {
        return false;
    }

    /** Reads a register's name and gives DWARF's number for it, or -1. */
    int dwarfRegister();

    /** True if {@code .cfi_sections} may name this, for unwind tables of the machine's own. */
    default boolean takesFrameSection(String name) {
        return false;
    }

    /** Once that has been named, called at each {@code .cfi_endproc}. Asking for the frame may draw an error. */
    default void frameEnded(Supplier<PlainFrame> frame) {}

    /** The format in which a directive's numbers are worked out, given its usual one. */
    default FloatFormat floatFormat(FloatFormat usual) {
        return usual;
    }

    /** The bytes of a floating-point number, in the order that they are stored. */
    default byte[] floatBytes(BigInteger bits, int size, Emitter emitter) {
        return emitter.bytesOf(bits, size);
    }

    default void labelDefined(Symbol label) {}

    /** Called with the label that a dot in an expression stands for. */
    default void locationTaken(Symbol label) {}

    /** Called before {@code --gstabs} describes a line of source. */
    default void lineComing() {}

    /** Called before a directive leaves the current subsection. */
    default void sectionLeaving() {}

    /** True if the colon after the statement's first word goes on with a mnemonic, and ends no label. */
    default boolean isFormatOfMnemonic(int colon) {
        return false;
    }

    /** Where the colon of a label should be, given that a slash follows its name. */
    default int skipLabelSuffix(int nameEnd) {
        return nameEnd;
    }

    /** Called when a statement starts with a name and an equals sign, and so may be a mistyped instruction. */
    default void equationComing(String name) {}

    /** Called when any kind of assignment has read its expression, and given the symbol that value. */
    default void valueAssigned(Symbol symbol) {}

    /** True if a distance to this symbol is for the linker to work out, because it will add to the address. */
    default boolean keepsDifference(Symbol symbol) {
        return false;
    }

    /** Called before an instruction is stored. */
    default void codeComing() {}

    /** Called before a directive stores whole numbers of this size. */
    default void integersComing(int size) {}

    /** Called before values are stored. */
    default void dataComing() {}

    /** Called before a directive that may move the location counter reads its operands, which may name that. */
    default void finishInstructions() {}

    /** Called before a fill. */
    default void fillComing() {}

    /** Called before .org moves on. */
    default void originComing() {
        finishInstructions();
    }

    /** Called before padding that is not code. */
    default void alignmentComing() {
        fillComing();
    }

    /** Padding for code, which is about to be added. */
    AlignTail codePadding(int power, long mostPadding);

    /** Pads code where the source asks for alignment. */
    default void alignCode(int power, long mostPadding, Subsection here) {
        here.addTail(codePadding(power, mostPadding));
    }

    /** Called when one input file has been read. */
    default void inputEnded() {}

    /** The writers of the machine's own sections, which come after all others. */
    default List<GeneratedSections> generatedSections() {
        return List.of();
    }

    /** Called when addresses are final. */
    default void layoutEnded() {}

    /** Gives a symbol its last touches, and returns the value to write for it. */
    default long finishSymbol(Symbol symbol) {
        return symbol.value();
    }

    /** The size to write for a symbol, given the one that the source has stated. */
    default long finishSize(Symbol symbol, long size) {
        return size;
    }

    /** What is added to its section's address to start running at a label. */
    default long entryPoint(Symbol label) {
        return label.value();
    }

    /** What the address of an instruction is a multiple of, in the current mode. */
    default int codeAlignment() {
        return 1;
    }

    /** Where the code is that a pointer leads to, in the current mode. */
    default long codeAddress(long pointer) {
        return pointer;
    }

    /** Makes a symbol stand for an address that the caller of the library has given. */
    default void defineOutside(Symbol symbol, long address) {
        symbol.defineAbsolute(address);
    }

    /** Reads a term of an expression that starts with a sign of the machine's own, or under {@code named-terms} a name; false if there is none. */
    default boolean readTerm(Expression result) {
        return false;
    }

    /** Reads and stores a value of data if it has an '@' in it that means something to the machine. */
    default boolean storeSuffixedValue(int size) {
        return false;
    }

    /** True if {@link #storeSuffixedValue} is to be offered every value. */
    default boolean readsAllValues() {
        return false;
    }

    /** Stores a value of data that is not known yet, if the machine has a way of its own for it. */
    default boolean storeUnknownValue(Expression value, int size) {
        return false;
    }

    /** Null for a machine that cannot be written in MRI's syntax. */
    default @Nullable MriMachine mri() {
        return null;
    }

    /** The flags of the object file's header. */
    default int objectFlags() {
        return 0;
    }

    /** The flags of an executable's header, given those that its other sources have led to. */
    default int executableFlags(int flags) {
        return flags;
    }

    /** The machine in the object's header, where that depends on the source. */
    default int elfMachine(int usual) {
        return usual;
    }
}
