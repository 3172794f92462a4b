package dev.tenon.machine.score;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.section.SectionFlags;
import dev.tenon.assembly.section.SectionType;
import dev.tenon.assembly.section.Sections;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.match.Operands;
import dev.tenon.machine.common.TableMachine;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import dev.tenon.target.Features;
import dev.tenon.target.Register;
import java.util.List;
import java.util.Map;

/** S+core for one assembly: its directives, and the flags of its header. */
final class ScoreMachine extends TableMachine {
    private static final int FIXES_DEPENDENCIES = 0x40000000;
    private static final int POSITION_INDEPENDENT = 0x80000000;

    /** The flags of writable data that is reached from the global pointer. */
    private static final long SMALL_DATA = 0x10000003;

    /** The words of {@code .set} that start a mode, those that end one, and the options that start one. */
    private static final String MODES = "r1 fixdd volatile nwarn pic";

    private static final Map<String, String> ENDS = Map.of("nor1", "r1", "nofixdd", "fixdd", "optimize", "volatile");
    private static final List<String> OPTIONS = List.of("-USE_R1", "-FIXDD", "-O0", "-NWARN", "-KPIC");

    private final Instructions instructions;
    private final Procedures procedures;
    private final OperandReader dialect;
    private final Cursor cursor;

    ScoreMachine(Assembly assembly, TableOptions options, Instructions instructions) {
        super(assembly, options, instructions);
        this.instructions = instructions;
        procedures = new Procedures(assembly, operands);
        dialect = operands.dialect();
        cursor = operands.cursor();
        for (int i = 0; i < OPTIONS.size(); i++) {
            // GNU as takes -KPIC only for SCORE7.
            if (options.has(OPTIONS.get(i))
                    && !(instructions.isScore3 && OPTIONS.get(i).equals("-KPIC"))) {
                instructions.select(operands.features().with(Text.words(MODES).get(i)));
            }
        }
    }

    @Override
    protected Directive directive(String name) {
        return switch (name) {
            case "set" -> this::set;
            case "text", "section" ->
                () -> {
                    dialect.perform(name);
                    assembly.currentSection()
                            .requireAlignment(assembly.currentSection().isCode() ? 2 : 0);
                };
            case "sdata" -> () -> enter(assembly.sections().findOrCreate(".sdata", SectionType.PROGBITS, SMALL_DATA));
            case "rdata" ->
                () -> enter(assembly.sections().findOrCreate(".rodata", SectionType.PROGBITS, SectionFlags.ALLOC));
            case "bss" -> () -> enter(assembly.sections().bss());
            case "lcomm" -> this::reserve;
            case "ent" -> procedures::enter;
            case "end" -> procedures::end;
            case "frame" -> procedures::frame;
            case "mask" -> procedures::mask;
            case "gpword" -> this::globalOffset;
            default -> () -> useGlobalPointer(name);
        };
    }

    private void enter(Section section) {
        dialect.switchTo(section.subsection(cursor.atEnd() ? 0 : (int) dialect.constant()));
    }

    private void set() {
        int start = cursor.at();
        String word = cursor.word();
        String ended = ENDS.get(word);
        if (cursor.atEnd() && ended != null) {
            instructions.select(operands.features().without(Features.NONE.with(ended)));
        } else if (cursor.atEnd() && !word.isEmpty() && Text.hasWord(MODES, word)) {
            instructions.select(operands.features().with(word));
        } else {
            cursor.moveTo(start);
            dialect.perform("set");
        }
    }

    /** Unlike that of other machines, this .lcomm takes an alignment, and puts a small symbol in .sbss. */
    private void reserve() {
        Symbol symbol = assembly.symbols().get(dialect.name());
        cursor.accept(',');
        long size = dialect.constant();
        long usual = Long.highestOneBit(Math.min(size, Long.BYTES));
        long alignment = cursor.accept(',') ? dialect.constant() : usual;
        if (size < 0 || Long.bitCount(alignment) > 1 || alignment > Integer.MAX_VALUE) {
            throw new SourceError(
                    Problem.ALIGNMENT, "expected a size, and perhaps an alignment that is a power of two");
        }
        if (!symbol.isUndefined()) {
            throw new SourceError(
                    Problem.REDEFINED_SYMBOL, assembly.symbols().describe(symbol) + " is defined already");
        }
        Sections sections = assembly.sections();
        Section home = size <= instructions.macros.smallSize && !instructions.has("pic")
                ? sections.findOrCreate(".sbss", SectionType.NOBITS, SMALL_DATA)
                : sections.bss();
        Subsection before = sections.current();
        sections.enter(home.reserved());
        assembly.symbols().list(symbol);
        assembly.emitter().alignWithZeros(alignment == 0 ? 0 : Long.numberOfTrailingZeros(alignment));
        assembly.emitter().place(symbol);
        assembly.emitter().fill(size, new byte[1]);
        assembly.emitter().startFragment();
        sections.enter(before);
        symbol.details().setSize(assembly.symbolFor(Expression.constant(size)));
        assembly.noteDefinition(symbol);
    }

    private void globalOffset() {
        if (instructions.has("pic")) {
            storeWithOperator(Code.WORD, "gprel");
        } else {
            dialect.integers(Code.WORD);
        }
    }

    /** These directives do nothing but in position-independent code. */
    private void useGlobalPointer(String directive) {
        if (!instructions.has("pic")) {
            cursor.rest();
            return;
        }
        Register register = generalRegister(operands);
        Register pointer = Macros.GLOBAL_POINTER;
        switch (directive) {
            case "cpadd" -> instructions.storePlain("add", register, register, pointer);
            case "cpload" -> {
                Symbol distance = assembly.symbols().get("_gp_disp");
                assembly.symbols().list(distance);
                instructions.macros.absoluteAddress(pointer, Expression.of(distance, 0));
                instructions.storePlain("add", pointer, pointer, register);
            }
            default -> {
                cursor.expect(',');
                instructions.macros.saveGlobalPointer(register, dialect.constant());
            }
        }
    }

    static Register generalRegister(Operands operands) {
        operands.startStatement();
        int start = operands.cursor().at();
        Register register = operands.register();
        if (!register.bank().equals("r")) {
            operands.cursor().moveTo(start);
            throw operands.cursor().expected("a register from r0 to r31");
        }
        return register;
    }

    @Override
    public void inputEnded() {
        instructions.joinSubsections();
    }

    @Override
    public int objectFlags() {
        return (instructions.isScore3 ? ScoreOptions.SCORE3_FLAGS : ScoreOptions.SCORE7_FLAGS)
                | (instructions.has("fixdd") ? FIXES_DEPENDENCIES : 0)
                | (instructions.has("pic") ? POSITION_INDEPENDENT : 0);
    }
}
