package dev.tenon.debug;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Emitter;
import dev.tenon.assembly.GeneratedSections;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.expression.Operator;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.section.SectionType;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Place;
import dev.tenon.source.text.Text;
import dev.tenon.target.Format;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Writes stabs, the debugging entries that came before DWARF: those the source gives, and those about the source. */
public final class Stabs implements GeneratedSections {
    /** The section that entries go to unless the source names another. */
    public static final String SECTION = ".stab";

    private static final int FUNCTION = 0x24;
    private static final int SOURCE_LINE = 0x44;
    private static final int SOURCE_FILE = 0x64;
    private static final int LOCAL_TYPE = 0x80;
    private static final int INCLUDED_FILE = 0x84;

    private static final int ENTRY_SIZE = 12;
    private static final int COUNT_OFFSET = 6;
    private static final int STRINGS_SIZE_OFFSET = 8;

    /** The numbers of an entry, between its string and its value. */
    public record Fields(long type, long other, long description) {}

    private record Table(Section entries, Section strings) {}

    private final Assembly assembly;
    private final LineTable lines;
    private final DebugOptions options;
    private final Supplier<String> sourceName;
    private final Map<String, Table> tables = new LinkedHashMap<>();
    private String file = "";
    private int fileLabels;
    private int lineLabels;
    private int line;
    private @Nullable Symbol function;
    private boolean voidIsDeclared;

    public Stabs(Assembly assembly, DebugOptions options, LineTable lines, Supplier<String> sourceName) {
        this.lines = lines;
        this.sourceName = sourceName;
        this.assembly = assembly;
        this.options = options;
    }

    public boolean describesSource() {
        return options.generation == DebugOptions.Generation.STABS && !lines.isNumberedBySource();
    }

    public void add(String section, byte[] string, Fields fields, Expression value) {
        if (assembly.format()
                .takeStab(string, (int) fields.type, (int) fields.other, (int) fields.description, value)) {
            return;
        }
        Subsection before = assembly.sections().current();
        Table table = tables.computeIfAbsent(section, this::createTable);
        Emitter emitter = assembly.emitter();
        assembly.sections().enter(table.entries.subsection(0));
        emitter.integer(intern(table, string), 4);
        emitter.integer(fields.type, 1);
        emitter.integer(fields.other, 1);
        emitter.integer(fields.description, 2);
        emitter.value(value, 4);
        assembly.sections().enter(before);
    }

    public void fileComing(String name) {
        if (describesSource()) {
            file = name;
            if (options.stabsExtensions) {
                generate(options.remap(options.workingDirectory.get()) + "/", SOURCE_FILE, 0, fileStart());
            }
            generate(name, SOURCE_FILE, 0, fileStart());
        }
    }

    /** Called before each instruction, if the source is being described. */
    public void describeLine() {
        assembly.machine().lineComing();
        Place place = assembly.cursor().place().outermostCall();
        if (!place.fileName().equals(file)) {
            file = place.fileName();
            generate(file, INCLUDED_FILE, 0, fileStart());
        } else if (place.reportedLine() == line) {
            return;
        }
        line = place.reportedLine();
        Expression start = hereInFunction();
        assembly.machine().locationTaken(start.symbol());
        generate("", SOURCE_LINE, line, start);
    }

    @Override
    public void functionBegins(String name, Symbol entry) {
        if (!describesSource()) {
            return;
        }
        if (!voidIsDeclared) {
            voidIsDeclared = true;
            generate("void:t1=1", LOCAL_TYPE, 0, Expression.constant(0));
        }
        generate(name + ":F1", FUNCTION, assembly.cursor().place().reportedLine() + 1, Expression.of(entry, 0));
        function = entry;
    }

    @Override
    public void functionEnds() {
        if (!describesSource()) {
            return;
        }
        generate("", FUNCTION, 0, hereInFunction());
        function = null;
    }

    /** The first entry of a table counts the others and their strings. */
    @Override
    public void createSections() {
        Table table = tables.get(SECTION);
        if (table != null) {
            Bytes entries = table.entries.subsection(0).bytes();
            boolean bigEndian = assembly.target().bigEndian();
            Bytes.put(entries.array(), COUNT_OFFSET, entries.size() / ENTRY_SIZE - 1L, 2, bigEndian);
            int stringsSize = table.strings.subsection(0).bytes().size();
            Bytes.put(entries.array(), STRINGS_SIZE_OFFSET, stringsSize, 4, bigEndian);
        }
    }

    private void generate(String string, int type, int description, Expression value) {
        add(SECTION, Text.encode(string), new Fields(type, 0, description), value);
    }

    private Expression fileStart() {
        return here("F" + fileLabels++);
    }

    /** Only plain COFF keeps such a label, and so shows its name. */
    private Expression here(String suffix) {
        Symbol label = assembly.emitter().here();
        if (assembly.conventions().object().format() == Format.COFF) {
            assembly.symbols().rename(label, assembly.symbols().nameOf(label) + suffix);
        }
        return Expression.of(label, 0);
    }

    private Expression hereInFunction() {
        return function == null
                ? here("L" + lineLabels++)
                : Expression.of(Operator.SUBTRACT, assembly.emitter().here(), function);
    }

    private Table createTable(String name) {
        boolean standard = name.startsWith(SECTION);
        Section entries = assembly.sections().findOrCreate(name, SectionType.PROGBITS, 0);
        Section strings =
                assembly.sections().findOrCreate(name + "str", standard ? SectionType.STRTAB : SectionType.PROGBITS, 0);
        if (assembly.conventions().object().format() != Format.COFF) {
            entries.requireAlignment(Integer.numberOfTrailingZeros(4));
        }
        if (standard) {
            entries.setEntrySize(ENTRY_SIZE);
            entries.linkTo(strings);
        }
        Table table = new Table(entries, strings);
        strings.subsection(0).bytes().add(0);
        Bytes header = entries.subsection(0).bytes();

        header.addInteger(
                intern(table, Text.encode(sourceName.get())),
                4,
                assembly.target().bigEndian());
        header.addRepeated(0, ENTRY_SIZE - 4);
        return table;
    }

    private static int intern(Table table, byte[] string) {
        if (string.length == 0) {
            return 0;
        }
        Bytes strings = table.strings.subsection(0).bytes();
        int offset = strings.size();
        strings.add(string);
        strings.add(0);
        return offset;
    }
}
