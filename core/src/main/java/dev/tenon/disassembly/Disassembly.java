package dev.tenon.disassembly;

import dev.tenon.assembly.Decoder;
import dev.tenon.assembly.object.LoadedFile;
import dev.tenon.assembly.object.LoadedSection;
import dev.tenon.assembly.object.LoadedSymbol;
import dev.tenon.assembly.section.SectionFlags;
import dev.tenon.assembly.section.SectionType;
import dev.tenon.assembly.symbol.SymbolType;
import dev.tenon.source.text.Text;
import dev.tenon.target.Conventions;
import dev.tenon.target.Format;
import dev.tenon.target.Syntax;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes a file as a listing, or as GNU source that assembles to the same section bytes. */
public final class Disassembly {
    /** Room for the text is set aside at once, since copying it as it grows takes much of the time. */
    private static final int CHARACTERS_PER_BYTE = 16;

    private static final int MOST_RESERVED = 1 << 28;
    private static final String FLAG_LETTERS = "waxMST";
    private static final long[] FLAGS = {
        SectionFlags.WRITE,
        SectionFlags.ALLOC,
        SectionFlags.EXECUTE,
        SectionFlags.MERGE,
        SectionFlags.STRINGS,
        SectionFlags.THREAD_LOCAL
    };

    /** What is written. */
    public enum Style {
        SOURCE,
        /** A listing in which a place outside the section is a distance. */
        RELATIVE,
        /** A listing of what has its addresses, in which such a place is a name or an address. */
        ABSOLUTE
    }

    final LoadedFile file;
    final Decoder decoder;
    final Syntax syntax;
    final Targets targets;
    final Readings readings;
    final SymbolNames names;
    final AddressNames addresses;
    final boolean asSource;
    final boolean isAbsolute;

    /** Above 0, addresses are shown in words, and data in TI's directives. */
    final int addressPower;

    private final List<LoadedSymbol> symbols;
    private final Format format;

    /** Whether to give every instruction as a number. */
    boolean rawOnly;

    /** The assembler gives the bytes of a short source's text section, or none after an error. */
    public Disassembly(
            LoadedFile file,
            Decoder decoder,
            Conventions conventions,
            Function<String, byte[]> assembler,
            Style style) {
        this.file = file;
        this.decoder = decoder;
        syntax = conventions.syntax();
        format = conventions.object().format();
        addressPower = conventions.object().addressPower();
        targets = new Targets(syntax, file.target().addressSize());
        asSource = style == Style.SOURCE;
        isAbsolute = style == Style.ABSOLUTE;
        readings = new Readings(decoder, assembler);
        LinkageTable linkage = new LinkageTable(file, decoder, conventions.linking());
        symbols = new ArrayList<>(file.symbols());
        if (!asSource) {
            symbols.addAll(symbols.isEmpty() ? file.dynamic().symbols() : List.of());
            symbols.addAll(linkage.stubs());
        }
        names = new SymbolNames(file.sections(), symbols, asSource, syntax);
        addresses = new AddressNames(names, linkage);
    }

    /** The state that a section's code starts in. The entry tells that of the program's own code, but not of the linker's. */
    int usualStateOf(LoadedSection section) {
        boolean isOwn = !LinkageTable.holdsStubs(section) && !Text.hasWord(".init .fini", section.name());
        return isOwn && decoder.addressOfFunction(file.entry()) != file.entry()
                ? decoder.stateOfFunction(file.entry())
                : decoder.usualState();
    }

    /** Firmware with no symbols may start with a table of handlers. */
    Decoder.@Nullable Vectors vectorsOf(LoadedSection section) {
        return isAbsolute && symbols.isEmpty() ? decoder.vectorsOf(section.content(), section.address()) : null;
    }

    static boolean isFunction(LoadedSymbol symbol) {
        return symbol.type() == SymbolType.FUNCTION || symbol.type() == SymbolType.INDIRECT_FUNCTION;
    }

    public void giveInstructionsAsNumbers() {
        rawOnly = true;
    }

    public String text() {
        long bytes = file.sections().stream()
                .mapToLong(section -> section.content().length)
                .sum();
        StringBuilder out = new StringBuilder((int) Math.min(bytes * CHARACTERS_PER_BYTE, MOST_RESERVED));
        Map<LoadedSection, List<LoadedSymbol>> bySection = new HashMap<>();
        List<String> opening = new ArrayList<>(decoder.preamble());
        for (LoadedSymbol name : symbols) {
            if (name.name().isEmpty() || name.type() == SymbolType.FILE || name.type() == SymbolType.SECTION) {
                continue;
            }
            LoadedSection section = name.section();
            if (section == null) {
                opening.addAll(names.declarations(name));
                continue;
            }
            bySection.computeIfAbsent(section, unused -> new ArrayList<>()).add(name);
            if (isAbsolute && decoder.stateMarkedBy(name.name()) == Decoder.NO_STATE) {
                addresses.add(name, section, offsetOf(name));
            }
        }
        file.sections().forEach(addresses::add);
        if (asSource) {
            opening.forEach(line -> out.append('\t').append(line).append('\n'));
        }
        Set<String> seen = new HashSet<>();
        for (LoadedSection section : file.sections()) {
            if (asSource) {
                out.append(opener(section, !seen.add(section.name() + '\0' + section.group())));
            } else if (section.size() == 0 || (section.flags() & SectionFlags.ALLOC) == 0) {
                continue;
            } else if (file.sections().size() > 1) {
                out.append(out.length() == 0 ? "" : "\n")
                        .append("section ")
                        .append(Text.printable(section.name()))
                        .append('\n');
            }
            decoder.restart();
            new SectionText(this, section, bySection.getOrDefault(section, List.of()), out).write();
        }
        return out.toString();
    }

    /** What a listing calls a relocation's symbol. */
    String shown(@Nullable LoadedSymbol symbol) {
        if (symbol == null) {
            return "";
        }
        LoadedSection section = symbol.type() == SymbolType.SECTION ? symbol.section() : null;
        return section != null ? Text.printable(section.name()) : names.of(symbol);
    }

    private String opener(LoadedSection section, boolean repeated) {
        if (format == Format.AOUT) {
            return "\n\t" + section.name() + "\n";
        }
        String flags = format == Format.ELF ? elfFlags(section, repeated) : coffFlags(section);
        return "\n\t.section " + SymbolNames.quoted(section.name()) + ", " + flags + "\n"
                + (section.alignment() > 1 ? "\t.balign " + section.alignment() + "\n" : "");
    }

    private static String coffFlags(LoadedSection section) {
        if (section.type() == SectionType.NOBITS) {
            return "\"b\"";
        }
        if ((section.flags() & SectionFlags.EXECUTE) != 0) {
            return "\"x\"";
        }
        return (section.flags() & SectionFlags.WRITE) != 0 ? "\"d\"" : "\"dr\"";
    }

    private String elfFlags(LoadedSection section, boolean repeated) {
        StringBuilder line = new StringBuilder("\"");
        for (int i = 0; i < FLAGS.length; i++) {
            line.append((section.flags() & FLAGS[i]) != 0 ? String.valueOf(FLAG_LETTERS.charAt(i)) : "");
        }
        line.append(section.group().isEmpty() ? "" : "G").append("\", ");
        line.append(syntax.commentCharacter() == '%' ? '@' : '%');
        line.append(
                switch (section.type()) {
                    case SectionType.PROGBITS -> "progbits";
                    case SectionType.NOBITS -> "nobits";
                    default -> Integer.toUnsignedString(section.type());
                });
        line.append((section.flags() & SectionFlags.MERGE) != 0 ? ", " + section.entrySize() : "");
        line.append(section.group().isEmpty() ? "" : ", " + SymbolNames.quoted(section.group()) + ", comdat");
        line.append(repeated ? ", unique, " + names.numberOf(section) : "");
        return line.toString();
    }

    /** The directive that reserves so many bytes. */
    String space(long size) {
        return ".space " + (syntax.tiLanguage() ? size * Byte.SIZE : size);
    }

    /** Where a symbol is in its section. */
    long offsetOf(LoadedSymbol symbol) {
        return isFunction(symbol) ? decoder.addressOfFunction(symbol.value()) : symbol.value();
    }
}
