package dev.tenon.assembly;

import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.object.ObjectFile;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.section.SectionType;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.text.Content;
import java.util.List;

/** One format of object file, for the length of one assembly: its directives, its rules for symbols, and its writer. */
public interface ObjectFormat {
    /** They go after the machine's, and before the dialect's. */
    List<DirectiveGroup> directives(DirectiveReader reader);

    /** Called when the source makes a symbol global, or common. */
    default void madeGlobal(Symbol symbol) {}

    /** Reads what may follow the size of a common symbol, and gives its alignment in bytes, or 0. */
    long commonAlignment(String name, DirectiveReader reader);

    /** The same for one that is local, given the alignment that its size implies. */
    default long localCommonAlignment(long implied, DirectiveReader reader) {
        return implied;
    }

    /** The section for a table, such as {@code .eh_frame}, that describes the code in another. */
    default Section tableFor(String name, Section code, Assembly assembly) {
        return assembly.sections().findOrCreate(name, SectionType.PROGBITS, 0);
    }

    /** Stores a label's offset in its section, as debugging information has it. */
    default void storeOffset(Symbol label, int size, Emitter emitter) {
        emitter.value(Expression.of(label, 0), size);
    }

    /** True if the format keeps a stab among its symbols, and so in no section. */
    default boolean takeStab(byte[] string, int type, int other, int description, Expression value) {
        return false;
    }

    /** True if relocated bytes hold what they would in a program at address 0, where each section is at its {@link #startOf}. */
    default boolean countsFromZero() {
        return false;
    }

    default long startOf(Section section) {
        return 0;
    }

    /** Called when the last statement has been read. */
    default void sourceEnded() {}

    /** Called when addresses are final, and before any fixup is resolved. */
    default void layoutEnded() {}

    /** Called when the relocations have been made, and before the symbols are picked. */
    default void relocationsEnded() {}

    /** All errors have been raised by the time that this returns. */
    Content write(ObjectFile object);
}
