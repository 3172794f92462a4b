package dev.tenon.format.elf;

import dev.tenon.assembly.object.ObjectFile;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.section.SectionFlags;
import dev.tenon.assembly.section.SectionType;
import dev.tenon.source.diagnostics.Limit;
import dev.tenon.source.diagnostics.Limits;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Content;
import dev.tenon.source.text.Memory;
import dev.tenon.source.text.Text;
import dev.tenon.target.ObjectRules;
import dev.tenon.target.Target;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Arranges an object as a relocatable ELF file, in the arrangement that GNU as gives it. */
public final class ElfWriter {
    private static final byte[] REL_PREFIX = Text.encode(".rel");
    private static final byte[] RELA_PREFIX = Text.encode(".rela");
    private static final int RELOCATABLE = 1;
    private static final int OS_ABI_GNU = 3;
    private static final int GROUP_KEEPS_ONE_COPY = 1;

    private final ObjectFile object;
    private final Target target;
    private final ElfOptions options;
    private final long relocationFlags;
    private final boolean wide;
    private final StringTable sectionNames = new StringTable();
    private final List<SectionHeader> headers = new ArrayList<>();

    /** The headers in the order that their bytes have in the file. */
    private final List<SectionHeader> fileOrder = new ArrayList<>();

    private ElfWriter(ObjectFile object, ElfOptions options, long relocationFlags) {
        this.relocationFlags = relocationFlags;
        this.object = object;
        this.target = object.target();
        this.options = options;
        this.wide = target.addressSize() == 8;
    }

    public static Content write(ObjectFile object, ElfOptions options, ObjectRules rules, Limits limits) {
        return new ElfWriter(object, options, rules.hasInfoLinks() ? SectionFlags.INFO_LINK : 0).write(limits);
    }

    private Content write(Limits limits) {
        Memory.expectEnd();
        headers.add(new SectionHeader(name(""), 0, 0, 0));
        boolean hasSymbols = !object.symbols().isEmpty()
                || object.sections().stream()
                        .anyMatch(section -> section.relocations().size() > 0);
        int symbolsName = name(hasSymbols ? ".symtab" : "");
        int stringsName = name(hasSymbols ? ".strtab" : "");
        SectionHeader names = new SectionHeader(name(".shstrtab"), SectionType.STRTAB, 1, 0);
        describeSections();
        int symbolsIndex = headers.size();
        if (hasSymbols) {
            addSymbols(symbolsName, stringsName);
        }
        for (Section section : object.sections()) {
            link(section, hasSymbols ? symbolsIndex : 0);
        }
        object.groups().forEach(group -> fillGroup(group, symbolsIndex));
        append(names);
        names.setContent(sectionNames.finish());
        FileHeader file = new FileHeader(target, RELOCATABLE, object.flags());
        file.tableOffset = placeContents(file.size());
        long size = file.tableOffset + (long) headers.size() * file.sectionSize();
        limits.check(Limit.OUTPUT_SIZE, size);
        if (size > Bytes.LARGEST_ARRAY) {
            throw Bytes.tooMany();
        }
        int osAbi = target.osAbi() | ((target.osAbi() & 0xFF) == 0 && usesGnuExtensions() ? OS_ABI_GNU : 0);
        return new ObjectContent(
                target,
                out -> file.write(out, osAbi, headers),
                new ObjectContent.Arrangement(fileOrder, headers, file.tableOffset, sectionNames),
                (int) size);
    }

    /** Groups are numbered first, but named last; each section is followed by its relocations. */
    private void describeSections() {
        int groups = object.groups().size();
        headers.addAll(Collections.nCopies(groups, headers.get(0)));
        fileOrder.addAll(Collections.nCopies(groups, headers.get(0)));
        int nextGroup = 1;
        for (Section section : object.sections()) {
            if (options.compression != ElfOptions.Compression.NONE) {
                SectionCompressor.compress(section, target, options.compression);
            }
            SectionHeader header = new SectionHeader(
                    name(section.name()), section.type(), 1L << section.alignmentPower(), entrySize(section));
            header.flags = section.flags() | (section.group().isEmpty() ? 0 : SectionFlags.GROUP);
            header.content = section.content();
            header.size = section.size();
            header.info = section.info();
            if (nextGroup <= groups && object.groups().get(nextGroup - 1).section() == section) {
                section.setIndex(nextGroup++);
                headers.set(section.index(), header);
                fileOrder.set(section.index() - 1, header);
                continue;
            }
            section.setIndex(headers.size());
            append(header);
            if (section.relocations().size() > 0) {
                headers.add(relocationHeader(section, header));
            }
        }
    }

    /** Some types have entries of one size, whatever the source says. */
    private long entrySize(Section section) {
        long address = target.addressSize();
        return switch (section.type()) {
            case SectionType.INIT_ARRAY, SectionType.FINI_ARRAY, SectionType.PREINIT_ARRAY -> address;
            case SectionType.DYNAMIC -> 2 * address;
            case SectionType.REL -> target.explicitAddends() ? section.entrySize() : 2 * address;
            case SectionType.RELA -> target.explicitAddends() ? 3 * address : section.entrySize();
            case SectionType.DYNSYM -> SymbolSection.entrySize(target);
            case SectionType.HASH -> 4;
            case SectionType.GNU_HASH -> wide ? 0 : 4;
            case SectionType.GNU_VERSYM -> 2;
            default -> section.entrySize();
        };
    }

    private SectionHeader relocationHeader(Section section, SectionHeader relocated) {
        boolean addends = target.explicitAddends();
        SectionHeader header = new SectionHeader(
                sectionNames.addPrefixed(addends ? RELA_PREFIX : REL_PREFIX, relocated.name),
                addends ? SectionType.RELA : SectionType.REL,
                target.addressSize(),
                (addends ? 3L : 2L) * target.addressSize());
        header.flags = relocationFlags | (relocated.flags & SectionFlags.GROUP);
        header.info = section.index();
        return header;
    }

    private void addSymbols(int symbolsName, int stringsName) {
        SectionHeader symbols = new SectionHeader(
                symbolsName, SectionType.SYMTAB, target.addressSize(), SymbolSection.entrySize(target));
        SectionHeader strings = new SectionHeader(stringsName, SectionType.STRTAB, 1, 0);
        boolean needsIndexes = headers.size() + 1 > SymbolSection.FIRST_RESERVED_INDEX - 2;
        SymbolSection table = new SymbolSection(object, options, needsIndexes);
        int symbolsIndex = headers.size();
        symbols.setContent(table.entries.bytes);
        symbols.info = table.firstGlobal;
        append(symbols);
        if (needsIndexes) {
            SectionHeader indexes = new SectionHeader(name(".symtab_shndx"), SectionType.SYMTAB_SHNDX, 4, 4);
            indexes.setContent(table.sectionIndexes.bytes);
            indexes.link = symbolsIndex;
            append(indexes);
        }
        symbols.link = headers.size();
        strings.setContent(table.names);
        append(strings);
    }

    private void link(Section section, int symbolsIndex) {
        if (section.linkedSection() != null) {
            headers.get(section.index()).link = section.linkedSection().index();
        } else if ((section.type() == SectionType.REL || section.type() == SectionType.RELA)
                && (!section.has(SectionFlags.ALLOC) || indexOf(".dynsym") == 0)) {
            headers.get(section.index()).link = symbolsIndex;
        } else if (SectionType.describesDynamicSymbols(section.type())) {
            headers.get(section.index()).link = indexOf(".dynsym");
        } else if (SectionType.usesDynamicStrings(section.type())) {
            headers.get(section.index()).link = indexOf(".dynstr");
        }
        if (section.relocations().size() > 0) {
            SectionHeader header = headers.get(section.index() + 1);
            header.link = symbolsIndex;
            header.size = section.relocations().size() * header.entrySize;
            header.relocations = section.relocations();
            fileOrder.add(header);
        }
    }

    /** The index of the section with a name, or 0. */
    private int indexOf(String name) {
        for (Section section : object.sections()) {
            if (section.name().equals(name)) {
                return section.index();
            }
        }
        return 0;
    }

    private void fillGroup(ObjectFile.Group group, int symbolsIndex) {
        ElfBytes out = new ElfBytes(target, 4 + 8 * group.members().size());
        out.word(group.section().linkOnce() ? GROUP_KEEPS_ONE_COPY : 0);
        for (Section member : group.members()) {
            out.word(member.index());
            if (member.relocations().size() > 0) {
                out.word(member.index() + 1L);
            }
        }
        SectionHeader header = headers.get(group.section().index());
        header.setContent(out.bytes);
        header.link = symbolsIndex;
        header.info = group.signature().index();
    }

    /** Gives each section its offset, and returns that of the section table. */
    private long placeContents(long start) {
        long offset = start;
        for (SectionHeader header : fileOrder) {
            header.offset = Bytes.alignUp(offset, header.alignment);
            offset = header.offset + header.sizeInFile();
        }
        return Bytes.alignUp(offset, target.addressSize());
    }

    private boolean usesGnuExtensions() {
        for (Section section : object.sections()) {
            if (section.has(SectionFlags.RETAIN | SectionFlags.MEMORY_BIND)) {
                return true;
            }
        }
        return object.usesGnuExtensions();
    }

    private void append(SectionHeader header) {
        headers.add(header);
        fileOrder.add(header);
    }

    private int name(String name) {
        return sectionNames.add(Text.encode(name));
    }
}
