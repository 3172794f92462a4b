package dev.tenon.machine.h8300;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.assembly.section.SectionFlags;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.machine.common.DescribedData;
import dev.tenon.machine.common.RelocationStack;
import dev.tenon.machine.common.TableMachine;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Text;
import dev.tenon.target.CatalogueList;
import java.util.List;

/** The directives of H8/300, and the flags of its header. */
final class H8300Machine extends TableMachine {
    private static final int NUMBER_SHIFT = 16;
    private static final List<String> USUAL = Text.words(".text .data .bss .rodata .tdata .tbss .init .fini .debug .note .gnu.lto");

    private final TableOptions options;
    private final InstructionEncoder encoder;
    private String processor;
    private boolean hasWarned;

    H8300Machine(Assembly assembly, TableOptions options, InstructionEncoder encoder) {
        super(assembly, options, encoder);
        this.options = options;
        this.encoder = encoder;
        processor = options.valueOf("-mach=").isEmpty() ? "h8300" : options.valueOf("-mach=");
    }

    @Override
    protected Directive directive(String name) {
        if (name.equals("int")) {
            return () -> operands.dialect().integers(operands.features().has("h") ? 4 : 2);
        }
        return () -> {
            processor = name;
            encoder.select(options.architecture().catalogue().parse(name).with(options.given()));
        };
    }

    /** In a section that is not loaded, a label's offset is stored beside its relocation. */
    @Override
    protected FixupKind newDataFixup(int size) {
        return new DescribedData(size, "", operands) {
            @Override
            public void relocate(FixupSite site) {
                if (!site.section().has(SectionFlags.ALLOC) && RelocationStack.isPrefilled(site)) {
                    site.store(0, RelocationStack.offsetOfTarget(site), size);
                }
                super.relocate(site);
            }
        };
    }

    /** As GNU as does here, warns of the first new section that would be no part of the program. */
    @Override
    public void sectionNamed(String name) {
        boolean isNew = !hasWarned && USUAL.stream().noneMatch(name::startsWith) && assembly.sections().find(name) == null;
        if (isNew && assembly.cursor().slice(0, assembly.cursor().end()).indexOf(',') < 0) {
            hasWarned = true;
            assembly.diagnostics().warning(Problem.DIRECTIVE, "the section " + Text.quote(name) + " has no flags, so it is not loaded");
        }
    }

    @Override
    public int objectFlags() {
        return (int) requireNonNull(CatalogueList.find(H8300Description.CPU_LINES, processor)).number("number") << NUMBER_SHIFT;
    }
}
