package dev.tenon.dialect.masm;

import dev.tenon.machine.x86.RealMode;
import dev.tenon.segments.Segment;
import dev.tenon.segments.Unit;
import dev.tenon.source.CodePage437;
import dev.tenon.source.Cursor;
import dev.tenon.source.Diagnostics;
import dev.tenon.source.SourceError;
import dev.tenon.source.Spelling;
import dev.tenon.source.Text;
import org.jspecify.annotations.Nullable;

/** One reading of the source, with all that its parts share. */
final class Pass {
    final MasmReader reader;
    final int number;
    final Flavour flavour;
    final Names names;
    final Cursor cursor = new Cursor();
    final Diagnostics diagnostics;
    final Unit unit;
    final RealMode machine;
    final Lines lines;
    final Listing listing = new Listing();
    final StringBuilder printed = new StringBuilder();
    final Assumptions assumptions = new Assumptions(this);
    final Expressions expressions = new Expressions(this);
    final Segments segments = new Segments(this);
    final Model model = new Model(this);
    final Conditionals conditionals = new Conditionals(this);
    final Macros macros = new Macros(this);
    final TextMacros texts = new TextMacros(this);
    final Data data = new Data(this);
    final Structures structures = new Structures(this);
    final Procedures procedures = new Procedures(this);
    final Linkage linkage = new Linkage(this);
    final Blocks blocks = new Blocks(this);
    final Instructions instructions = new Instructions(this);
    final Statements statements = new Statements(this);

    boolean ideal;
    boolean ended;
    int radix = Numbers.DECIMAL;

    /** The error of the first name in this statement that no pass has defined. */
    private @Nullable SourceError undefined;

    private int generatedNames;

    Pass(MasmReader reader, int number) {
        this.reader = reader;
        this.number = number;
        flavour = reader.flavour;
        names = reader.names;
        diagnostics = new Diagnostics(cursor, reader.options.limits);
        unit = new Unit(reader.source.name());
        machine = new RealMode(reader.knowledge);
        lines = new Lines(cursor, reader.options.limits);
    }

    void run() {
        if (!reader.options.warnings) {
            diagnostics.switchWarningsOff();
        }
        if (flavour == Flavour.EMU8086) {
            machine.select("i186", "8087");
        }
        reader.options.definitions.forEach((name, value) -> names.assign(name, Value.of(value)));
        lines.pushFile(reader.source, 0);
        statements.readDownTo(0);
        attempt(() -> {
            conditionals.requireClosed();
            structures.requireClosed();
            blocks.requireClosed();
            procedures.requireClosed();
            segments.end();
        });
        linkage.end();
        instructions.lintDataSegment();
    }

    /** Carries out a statement, and reports what is wrong with it. A name that is not defined is the likeliest cause. */
    void attempt(Runnable statement) {
        SourceError outer = undefined;
        undefined = null;
        try {
            statement.run();
        } catch (SourceError error) {
            undefined = undefined != null ? undefined : error;
        }
        if (undefined != null) {
            diagnostics.report(undefined);
        }
        undefined = outer;
    }

    /** Assembles a statement that the source has only implied. */
    void generate(String statement) {
        try {
            statements.carryOut(new Scanner(statement));
        } catch (SourceError error) {
            throw new SourceError(error.reason() + "\nin " + Text.quote(statement) + ", which this line stands for");
        }
    }

    /** A name that no source can have by chance. */
    String newName() {
        return "??" + Text.upper(Text.hexDigits(generatedNames++, 2 * Short.BYTES));
    }

    Value here(Type type) {
        Structure open = structures.open();
        if (open != null) {
            return Value.of(open.size);
        }
        Segment segment = segments.current();
        return Value.at(segment, segment.offset, type);
    }

    /** The value of a name that has not been defined, which lets the statement take up room all the same. */
    Value unknown(String name, Scanner line, int start) {
        Value external = linkage.declared(name);
        if (external != null) {
            return external;
        }
        if (undefined == null) {
            String lower = Text.lower(name);
            String advice = number == 1
                    ? ""
                    : lower.matches("[a-f][0-9a-f]*h")
                            ? "\na hexadecimal number must start with a digit: write 0" + name
                            : lower.equals("@data")
                                    ? "\n@data comes with .MODEL; with SEGMENT, use the segment's own name"
                                    : diagnostics.count() > Byte.MAX_VALUE
                                            ? ""
                                            : Spelling.suggest(
                                                    lower,
                                                    names.all().keySet().stream()
                                                            .map(Text::lower)
                                                            .toList());
            undefined = line.errorFrom(start, Text.quote(name) + " is not defined" + advice);
        }
        Value value = Value.of(0);
        value.isUnknown = true;
        return value;
    }

    /** Says that the statement may use names that are not defined. */
    void forgiveUnknown() {
        undefined = null;
    }

    byte[] bytesOf(String text) {
        byte[] bytes = new byte[text.length()];
        for (int i = 0; i < bytes.length; i++) {
            int code = CodePage437.codeOf(text.charAt(i));
            if (code < 0) {
                throw new SourceError("the PC's character set, code page 437, has no "
                        + Text.quote(Character.toString(text.codePointAt(i))));
            }
            bytes[i] = (byte) code;
        }
        return bytes;
    }
}
