package dev.tenon.format.elf;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.DirectiveGroup;
import dev.tenon.assembly.DirectiveReader;
import dev.tenon.assembly.ObjectFormat;
import dev.tenon.assembly.object.ObjectFile;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.section.SectionFlags;
import dev.tenon.assembly.section.SectionType;
import dev.tenon.assembly.section.Sections;
import dev.tenon.format.elf.directive.SectionDirectives;
import dev.tenon.format.elf.directive.SymbolDirectives;
import dev.tenon.format.elf.directive.VersionDirectives;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Content;
import java.util.List;

/** ELF, for one assembly. */
public final class Elf implements ObjectFormat {
    private final Assembly assembly;
    private final Sections sections;
    private final ElfOptions options;

    public Elf(Assembly assembly, ElfOptions options) {
        this.assembly = assembly;
        this.options = options;
        sections = assembly.sections();
        sections.publishSymbol(sections.text());
        sections.publishSymbol(sections.data());
        sections.publishSymbol(sections.bss());
    }

    @Override
    public List<DirectiveGroup> directives(DirectiveReader reader) {
        return List.of(
                new SymbolDirectives(assembly, reader),
                new SectionDirectives(assembly, reader, options.substitutesSectionNames),
                new VersionDirectives(assembly, reader));
    }

    @Override
    public long commonAlignment(String name, DirectiveReader reader) {
        long alignment = reader.cursor().accept(',') ? reader.requiredConstant() : 0;
        if (alignment < 0) {
            assembly.diagnostics().warning(Problem.ALIGNMENT, "the alignment is negative; 0 is used");
        }
        return Math.max(0, alignment);
    }

    @Override
    public void sourceEnded() {
        if (options.stack != ElfOptions.Stack.UNSTATED) {
            Section note = sections.findOrCreate(".note.GNU-stack", SectionType.PROGBITS, 0);
            note.setFlags(options.stack == ElfOptions.Stack.EXECUTABLE ? SectionFlags.EXECUTE : 0);
        }
        if (options.hasBuildNotes) {
            assembly.addGeneratedSections(new BuildNotes(assembly));
        }
    }

    @Override
    public void relocationsEnded() {
        sections.all().forEach(sections::symbolOf);
    }

    @Override
    public Content write(ObjectFile object) {
        return ElfWriter.write(object, options, assembly.conventions().object(), assembly.limits());
    }
}
