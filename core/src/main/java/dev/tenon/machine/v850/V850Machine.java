package dev.tenon.machine.v850;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.GeneratedSections;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.section.SectionFlags;
import dev.tenon.assembly.section.SectionType;
import dev.tenon.isa.encode.InstructionEncoder;
import dev.tenon.machine.common.TableMachine;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Text;
import dev.tenon.target.CatalogueList;
import dev.tenon.target.Features;
import dev.tenon.target.RelocationRule;
import dev.tenon.target.Triple;
import java.util.List;
import java.util.function.Supplier;

/** V850's directives, the flags of its header, and the note that Renesas's linker reads. */
final class V850Machine extends TableMachine {
    private static final int RH850_ABI = 0xF0000000;
    private static final int RH850_E3V5 = 0x100000;
    private static final int E3V5 = 6;
    private static final int NUMBER_SHIFT = 28;
    private static final int EIGHT_BYTE_ALIGNMENT = 2;
    private static final int NOTE_TYPE = 0xA0000000;
    private static final int NOTE_SIZE = 20;

    /** The small, tiny and zero areas, in the order of their flags and of their indexes for common symbols. */
    private static final String AREAS = "stz";

    private static final int FIRST_COMMON_INDEX = 0xFF00;

    private final Options options;
    private final InstructionEncoder encoder;
    private String processor;

    static final class Options extends TableOptions {
        Options(V850Architecture architecture, Triple triple) {
            super(architecture, triple);
        }

        String processorName() {
            for (String name : Text.words("v850e v850e1 v850e2 v850e2v3 v850e3v5 v850any")) {
                if (has("-m" + name)) {
                    return name;
                }
            }
            return "v850";
        }

        @Override
        protected Features processor() {
            return architecture().catalogue().parse(processorName());
        }

        @Override
        public Machine start(Assembly assembly, OperandReader dialect) {
            return new V850Machine(assembly, this, new Instructions(assembly, dialect, this));
        }
    }

    private V850Machine(Assembly assembly, Options options, InstructionEncoder encoder) {
        super(assembly, options, encoder);
        this.options = options;
        this.encoder = encoder;
        processor = options.processorName();
    }

    @Override
    protected Directive directive(String name) {
        if (name.startsWith("long")) {
            return () -> markSequence(name);
        }
        if (name.endsWith("comm")) {
            int area = AREAS.indexOf(name.charAt(0));
            long flags = (1L << (NUMBER_SHIFT + area)) | SectionFlags.ALLOC | SectionFlags.WRITE;
            Supplier<Subsection> home = () -> assembly.sections()
                    .findOrCreate("." + name.charAt(0) + "bss", SectionType.NOBITS, flags)
                    .subsection(0);
            return () -> operands.dialect().common(FIRST_COMMON_INDEX + area, home);
        }
        return () -> {
            processor = name;
            encoder.select(options.architecture().catalogue().parse(name).with(options.given()));
        };
    }

    private void markSequence(String name) {
        Expression target = new Expression();
        operands.dialect().expression(target);
        RelocationRule rule = operands.relocation(name, "");
        if (rule == null || !target.isSymbol()) {
            throw new SourceError(Problem.RELOCATION, "." + name + " takes a symbol, and needs -mgcc-abi");
        }
        if (options.has("-mrelax")) {
            assembly.emitter().fixup(encoder.fixup(List.of(), rule), target);
        } else {
            assembly.diagnostics().warning(Problem.RELOCATION, "." + name + " does nothing without -mrelax");
        }
    }

    private static int factOf(String processor, String key) {
        return (int) requireNonNull(CatalogueList.find(V850Description.CPU_LINES, processor))
                .number(key);
    }

    @Override
    public int objectFlags() {
        int alignment = options.has("-m8byte-align") ? EIGHT_BYTE_ALIGNMENT : 0;
        int number = factOf(processor, "number");
        if (options.has("-mgcc-abi")) {
            return (number << NUMBER_SHIFT) | alignment;
        }
        return RH850_ABI | (number == E3V5 ? RH850_E3V5 : 0) | alignment;
    }

    @Override
    public List<GeneratedSections> generatedSections() {
        addNotes();
        return List.of();
    }

    /** The notes give the alignment, the size of a double, the floating-point unit, and three things that are unused. */
    private void addNotes() {
        int unit = options.has("-msoft-float") ? 0 : factOf(options.processorName(), "unit");
        int[] values = {options.has("-m8byte-align") ? 2 : 1, 2, unit, 0, 0, 0};
        Section note = assembly.sections().findOrCreate(".note.renesas", NOTE_TYPE, SectionFlags.MERGE);
        note.requireAlignment(2);
        note.setEntrySize(NOTE_SIZE);
        Bytes bytes = note.subsection(0).bytes();
        for (int i = 0; i < values.length; i++) {
            bytes.addInteger(Integer.BYTES, Integer.BYTES, false);
            bytes.addInteger(Integer.BYTES, Integer.BYTES, false);
            bytes.addInteger(i + 1L, Integer.BYTES, false);
            bytes.addTerminated("REL");
            bytes.addInteger(values[i], Integer.BYTES, false);
        }
    }
}
