package dev.tenon.machine.h8300;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.fixup.FixupSite;
import dev.tenon.assembly.section.SectionFlags;
import dev.tenon.assembly.symbol.Symbol;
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
    private static final List<String> USUAL = Text.words(".text .data .bss .rodata .tdata .tbss .debug .gnu.lto");

    private final TableOptions options;
    private final InstructionEncoder encoder;
    private String processor;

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
                Symbol target = site.target();
                if (!site.section().has(SectionFlags.ALLOC)
                        && target != null
                        && target.isLabel()
                        && !site.isLinkedHere()) {
                    site.store(0, RelocationStack.offsetOfTarget(site), size);
                }
                super.relocate(site);
            }
        };
    }

    /** As GNU as does here, warns of a new section that is given no attributes. */
    @Override
    public void sectionNamed(String name) {
        String statement = assembly.cursor().slice(0, assembly.cursor().end());
        boolean isUsual = USUAL.stream().anyMatch(name::startsWith) || Text.hasWord(".init .fini .stab", name);
        boolean isBare = statement.contains(".section") && statement.indexOf(',') < 0;
        if (isBare && !isUsual && assembly.sections().find(name) == null) {
            assembly.diagnostics()
                    .warning(
                            Problem.DIRECTIVE,
                            "the section " + Text.quote(name) + " is new, and is given no attributes");
        }
    }

    @Override
    public int objectFlags() {
        return (int) requireNonNull(CatalogueList.find(H8300Description.CPU_LINES, processor))
                        .number("number")
                << NUMBER_SHIFT;
    }
}
