package dev.tenon.machine.nios2;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.fixup.Fixup;
import dev.tenon.assembly.layout.Fragment;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.layout.Tail;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.section.SectionType;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.encode.FieldFixup;
import dev.tenon.isa.table.Units;
import dev.tenon.machine.common.TableMachine;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Positions;
import dev.tenon.source.text.Text;
import dev.tenon.target.Features;
import dev.tenon.target.RelocationNames;
import dev.tenon.target.RelocationRule;
import dev.tenon.target.RelocationRule.Flag;
import java.util.List;

/** Nios II for one assembly: its directives, and the marks that let the linker keep alignments. */
final class Nios2Machine extends TableMachine {
    private static final List<String> RELAXATIONS = List.of("-no-relax", "-relax-section", "-relax-all");
    private static final List<String> RELAXATION_WORDS = List.of("norelax", "relaxsection", "relaxall");

    /** The flags of writable data that is reached from gp. */
    private static final long SMALL_DATA = 0x10000003;

    private final Instructions instructions;

    Nios2Machine(Assembly assembly, TableOptions options, Instructions instructions) {
        super(assembly, options, instructions);
        this.instructions = instructions;
    }

    @Override
    protected Directive directive(String name) {
        OperandReader dialect = operands.dialect();
        return switch (name) {
            case "align" -> () -> instructions.alignment.perform(dialect);
            case "sdata" ->
                () -> dialect.switchTo(assembly.sections()
                        .findOrCreate(".sdata", SectionType.PROGBITS, SMALL_DATA)
                        .subsection(0));
            case "set" -> this::set;
            case "2byte" -> () -> dialect.integers(2);
            case "4byte" -> () -> dialect.integers(4);
            case "8byte" -> () -> dialect.integers(8);
            case "16byte" -> () -> dialect.integers(16);
            case "half", "short", "hword", "dc", "dc.w" -> () -> aligned(2);
            case "dword", "quad" -> () -> aligned(8);
            case "octa" -> () -> aligned(16);
            default -> () -> aligned(4);
        };
    }

    @Override
    public void labelDefined(Symbol label) {
        instructions.alignment.labelDefined(label);
    }

    private void aligned(int size) {
        if (!operands.cursor().atEnd()) {
            instructions.alignment.integersComing(size);
        }
        operands.dialect().integers(size);
    }

    private void set() {
        Cursor cursor = operands.cursor();
        int start = cursor.at();
        String word = cursor.word();
        Features features = operands.features();
        int relaxation = RELAXATION_WORDS.indexOf(word);
        if (!cursor.atEnd() || (relaxation < 0 && !Text.hasWord("at noat break nobreak", word))) {
            cursor.moveTo(start);
            operands.dialect().perform("set");
        } else if (relaxation >= 0) {
            for (String other : RELAXATIONS) {
                features = features.without(Features.NONE.with(other));
            }
            instructions.select(features.with(RELAXATIONS.get(relaxation)));
        } else {
            instructions.select(
                    word.startsWith("no") ? features.with(word) : features.without(Features.NONE.with("no" + word)));
        }
    }

    /** An undefined symbol is listed only if it is declared global, or a relocation names it. */
    @Override
    public void layoutEnded() {
        for (int i = 0; i < assembly.symbols().listedCount(); i++) {
            Symbol symbol = assembly.symbols().listed(i);
            if (symbol.isUndefined() && !symbol.has(Symbol.GLOBAL | Symbol.WEAK)) {
                symbol.set(Symbol.REMOVED);
            }
        }
        if (operands.features().has("-relax-all") && !assembly.settings().links()) {
            markAlignments();
        }
    }

    /** Where the linker may shorten jumps, it is told of each alignment after a section's start. */
    private void markAlignments() {
        int type = assembly.conventions().relocations().numberOf("ALIGN");
        FieldFixup mark = new FieldFixup(
                List.of(),
                RelocationRule.none().withType(type).with(Flag.ALWAYS),
                new Units(0, false),
                RelocationNames.NONE_SUCH);
        for (Section section : assembly.sections().all()) {
            for (Subsection subsection : section.subsections()) {
                for (Fragment fragment = subsection.firstFragment(); fragment != null; fragment = fragment.next()) {
                    Tail.Padding padding = fragment.padding();
                    if (padding != null && padding.power() > 1 && fragment.tailAddress() > 0 && section.holdsBytes()) {
                        fragment.addLateFixup(new Fixup(
                                fragment, fragment.length(), mark, null, null, padding.power(), Positions.NONE));
                    }
                }
            }
        }
    }
}
