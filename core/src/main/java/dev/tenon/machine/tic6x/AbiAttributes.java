package dev.tenon.machine.tic6x;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Attributes;
import dev.tenon.assembly.GeneratedSections;
import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.section.SectionType;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Text;
import java.util.List;

/** The section that says which processor and which variant of the ABI an object is for. */
final class AbiAttributes extends Attributes implements GeneratedSections {
    private static final int TYPE = SectionType.FIRST_PROCESSOR_TYPE + 3;
    private static final int ISA = 4;
    private static final int DSBT = 12;
    private static final int PID = 14;
    private static final int PIC = 16;
    private static final long CONFORMANCE = 67;

    /** The even tags from {@link #ISA} on. */
    private static final List<String> TAGS =
            Text.words("ISA ABI_wchar_t ABI_stack_align_needed ABI_stack_align_preserved"
                    + " ABI_DSBT ABI_PID ABI_PIC ABI_array_object_alignment ABI_array_object_align_expected");

    /** By their numbers. */
    private static final List<String> PROCESSORS = Text.words("- c62x - c67x c67x+ - c64x c64x+ c674x");

    final Attributes gnu = new Attributes("gnu");

    private final Assembly assembly;
    private final TableOptions options;
    private String processor;

    AbiAttributes(Assembly assembly, TableOptions options) {
        super("c6xabi");
        this.assembly = assembly;
        this.options = options;
        processor = Tic6xArchitecture.processorName(options);
    }

    static boolean isProcessor(String name) {
        return name.startsWith("c") && PROCESSORS.contains(name);
    }

    /** Once there are instructions, the object needs a processor that has both the old ones and the new. */
    void choose(String name, boolean hasInstructions) {
        boolean mixesFamilies = (name.startsWith("c64") && processor.startsWith("c67"))
                || (name.startsWith("c67") && processor.startsWith("c64"));
        if (hasInstructions && mixesFamilies) {
            processor = "c674x";
        } else if (!hasInstructions || PROCESSORS.indexOf(name) > PROCESSORS.indexOf(processor)) {
            processor = name;
        }
    }

    @Override
    protected long readTag(OperandReader reader) {
        if (!Chars.startsName(reader.cursor().next())) {
            return reader.constant();
        }
        String name = reader.name();
        int index = name.startsWith("Tag_") ? TAGS.indexOf(name.substring("Tag_".length())) : -1;
        return switch (name) {
            case "Tag_ABI_compatibility" -> COMPATIBILITY;
            case "Tag_ABI_conformance" -> CONFORMANCE;
            default -> index < 0 ? -1 : ISA + (2 * index);
        };
    }

    @Override
    protected void arrange(List<Long> tags) {
        if (tags.remove(Long.valueOf(CONFORMANCE))) {
            tags.add(0, CONFORMANCE);
        }
    }

    @Override
    public void createSections() {
        imply(ISA, PROCESSORS.indexOf(processor));
        imply(DSBT, options.has("-mdsbt") ? 1 : 0);
        imply(PID, List.of("near", "far").indexOf(options.valueOf("-mpid=")) + 1);
        imply(PIC, options.has("-mpic") ? 1 : 0);
        writeSection(assembly, ".c6xabi.attributes", TYPE, this, gnu);
    }
}
