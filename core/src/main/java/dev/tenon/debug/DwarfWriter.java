package dev.tenon.debug;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Emitter;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.expression.Operator;
import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.section.SectionFlags;
import dev.tenon.assembly.section.SectionType;
import dev.tenon.assembly.symbol.Symbol;

/** The pieces that DWARF's sections are made of. */
final class DwarfWriter {
    private final Assembly assembly;
    private final Emitter emitter;
    private final Expression distance = new Expression();

    DwarfWriter(Assembly assembly) {
        this.assembly = assembly;
        this.emitter = assembly.emitter();
    }

    Section section(String name) {
        return assembly.sections().findOrCreate(name, SectionType.PROGBITS, 0);
    }

    Section stringSection(String name) {
        Section section = section(name);
        section.addFlags(SectionFlags.MERGE | SectionFlags.STRINGS);
        section.setEntrySize(1);
        return section;
    }

    void enter(Section section) {
        assembly.sections().enter(section.subsection(0));
    }

    /** Adds a string to a section of strings, without leaving the current one, and returns its label. */
    Symbol addString(Section strings, String text) {
        Subsection before = assembly.sections().current();
        enter(strings);
        Symbol label = emitter.here();
        emitter.bytes().addTerminated(text);
        assembly.sections().enter(before);
        return label;
    }

    /** Writes the length of the rest of a unit, up to the returned label, which the caller places. */
    Symbol unitLength() {
        Symbol start = emitter.here();
        Symbol end = emitter.made(assembly.symbols().nameless());
        Expression length = Expression.of(Operator.SUBTRACT, end, start);
        length.setAddend(-Dwarf.OFFSET_SIZE);
        emitter.value(length, Dwarf.OFFSET_SIZE);
        return end;
    }

    /** The same for any other part. It differs only in the label that GNU as counts from. */
    Symbol lengthUpToLabel() {
        Symbol start = emitter.made(assembly.symbols().nameless());
        Symbol end = emitter.made(assembly.symbols().nameless());
        distance(start, end, Dwarf.OFFSET_SIZE);
        emitter.place(start);
        return end;
    }

    void distance(Symbol from, Symbol to, int size) {
        emitter.value(distance.set(Operator.SUBTRACT, to, from, 0), size);
    }

    void offset(Symbol label) {
        FixupKind own = assembly.machine().sectionOffsetFixup(Dwarf.OFFSET_SIZE);
        if (own == null) {
            assembly.format().storeOffset(label, Dwarf.OFFSET_SIZE, emitter);
        } else {
            emitter.relocated(own, Expression.of(label, 0), Dwarf.OFFSET_SIZE);
        }
    }

    void offset(Section section) {
        offset(assembly.sections().symbolOf(section));
    }

    void address(Symbol label) {
        emitter.address(label, 0, addressSize());
    }

    int addressSize() {
        return assembly.pointerSize();
    }

    void bytes(int... values) {
        for (int value : values) {
            emitter.bytes().add(value);
        }
    }

    void half(int value) {
        emitter.integer(value, 2);
    }

    void unsigned(long value) {
        emitter.leb128(value, false);
    }
}
