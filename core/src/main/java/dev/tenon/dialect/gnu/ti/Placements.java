package dev.tenon.dialect.gnu.ti;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.DirectiveGroup;
import dev.tenon.assembly.Emitter;
import dev.tenon.assembly.TiMarks;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.section.SectionFlags;
import dev.tenon.assembly.section.SectionType;
import dev.tenon.assembly.section.Sections;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.dialect.gnu.expression.GnuOperands;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;

/** The directives that choose sections, align and reserve room in them, and give symbols their values. */
final class Placements implements DirectiveGroup {
    private static final int PAGE_WORDS = 128;
    private static final int MOST_ALIGNMENT = 1 << 15;

    private final Assembly assembly;
    private final Sections sections;
    private final Emitter emitter;
    private final Cursor cursor;
    private final GnuOperands operands;
    private final Label label;
    private final Scopes scopes;

    Placements(Assembly assembly, GnuOperands operands, Label label, Scopes scopes) {
        this.assembly = assembly;
        this.operands = operands;
        this.label = label;
        this.scopes = scopes;
        sections = assembly.sections();
        emitter = assembly.emitter();
        cursor = assembly.cursor();
    }

    @Override
    public String names() {
        return "text data sect bss usect clink sblock align even set equ label globl def ref";
    }

    @Override
    public Directive directive(String name) {
        return switch (name) {
            case "text", "data" ->
                () -> {
                    scopes.forgetLabels();
                    operands.perform(name);
                };
            case "sect" -> this::section;
            case "bss" -> this::variable;
            case "usect" -> this::namedVariable;
            case "clink" ->
                () -> (cursor.atEnd() ? assembly.currentSection() : existing()).addFlags(TiMarks.CONDITIONAL);
            case "sblock" -> this::block;
            case "align" -> () -> align(cursor.atEnd() ? PAGE_WORDS : operands.constant());
            case "even" -> this::even;
            case "set", "equ" -> () -> equate(name);
            case "label" -> () -> label.define(operands.name()).details().addMachineBits(TiMarks.LOAD_ADDRESS);
            default -> () -> declare(name);
        };
    }

    private void section() {
        Section section =
                sections.findOrCreate(operands.name(), SectionType.PROGBITS, SectionFlags.ALLOC | SectionFlags.WRITE);
        scopes.forgetLabels();
        label.markAsLabel();
        operands.switchTo(section.subsection(0));
        label.move(0);
    }

    private Section existing() {
        String name = operands.name();
        Section section = sections.find(name);
        if (section == null) {
            throw new SourceError(Problem.DIRECTIVE, "there is no section " + Text.quote(name));
        }
        return section;
    }

    private void block() {
        do {
            existing().addFlags(TiMarks.BLOCKED);
        } while (cursor.accept(','));
    }

    /** What follows the name in .bss and .usect. */
    private record Room(long words, boolean isBlocked, boolean isAligned) {}

    private Room room() {
        cursor.expect(',');
        long words = operands.requiredConstant();
        if (words < 0) {
            throw new SourceError(Problem.OUT_OF_RANGE, "the size cannot be negative");
        }
        return new Room(words, operands.optionalConstant(0) != 0, operands.optionalConstant(0) != 0);
    }

    /** GNU as aligns what comes after the variable. */
    private void variable() {
        String name = operands.name();
        Room room = room();
        within(sections.bss(), room, () -> {
            label.define(name);
            emitter.fill(room.words, new byte[Constants.WORD]);
            alignIfAsked(room);
        });
    }

    private void namedVariable() {
        String name = operands.name();
        Room room = room();
        within(sections.findOrCreate(name, SectionType.NOBITS, SectionFlags.ALLOC | SectionFlags.WRITE), room, () -> {
            alignIfAsked(room);
            label.define();
            label.markAsLabel();
            emitter.fill(room.words, new byte[Constants.WORD]);
        });
    }

    private void within(Section section, Room room, Runnable work) {
        Subsection before = sections.current();
        section.addFlags(room.isBlocked ? TiMarks.BLOCKED : 0);
        sections.enter(section.subsection(0));
        work.run();
        sections.enter(before);
    }

    private void alignIfAsked(Room room) {
        if (room.isAligned) {
            emitter.alignWithZeros(Constants.LONG_POWER);
        }
    }

    private void align(long words) {
        if (words < 0 || words > MOST_ALIGNMENT || Long.bitCount(words) > 1) {
            throw new SourceError(Problem.ALIGNMENT, "the alignment must be a power of two, up to " + MOST_ALIGNMENT);
        }
        if (words > 1) {
            emitter.alignWithZeros(Long.numberOfTrailingZeros(words * Constants.WORD));
        }
    }

    private void even() {
        if (!cursor.rest().isEmpty()) {
            assembly.diagnostics().warning(Problem.DIRECTIVE, ".even takes no operand, so this one is ignored");
        }
        align(2);
    }

    private void equate(String directive) {
        String name = label.requiredName(directive);
        // A name that is known before it is assigned to is listed in the object.
        assembly.symbols().get(name);
        operands.assign(name).details().addMachineBits(TiMarks.EQUATE);
    }

    private void declare(String directive) {
        if (directive.equals("ref")) {
            assembly.diagnostics().warning(Problem.DIRECTIVE, ".ref is deprecated; use .global");
        }
        int marks = directive.equals("globl") ? TiMarks.LISTED_LATE : 0;
        operands.forEachSymbol(symbol -> {
            symbol.bind(Symbol.GLOBAL);
            symbol.details().addMachineBits(marks);
        });
    }
}
