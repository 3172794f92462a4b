package dev.tenon.dialect.gnu.mri;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.MriMachine;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.dialect.gnu.expression.Definitions;
import dev.tenon.dialect.gnu.expression.GnuOperands;
import dev.tenon.dialect.gnu.scan.Inputs;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads lines in MRI's syntax. It performs the directives that differ from GNU's, and hands the others on. */
public final class MriReader {
    /** These leave an odd address as it is; anything else first makes it even. */
    private static final String KEEP_ODD = "byte dc.b dcb.b ds.b fcb rmb space skip comline globl global xdef end";

    private static final String TAKE_STRINGS =
            "ascii asciz string ident print error warning incbin file title ttl sbttl";
    private static final String IGNORED_OPTIONS =
            "b brb brl brs brw c cex cl cre d e f g i m mc md mex nest o old op p pco pcr pcs quick r rel32 s t w x";

    private record Settings(boolean hasShortReferences, boolean foldsCase) {}

    private final Assembly assembly;
    private final Cursor cursor;
    private final Inputs inputs;
    private final GnuOperands operands;
    private final Host host;
    private final MriMachine machine;
    private final Expressions expressions;
    private final MriMacros macros;
    private final Control control;
    private final Areas areas;
    private final List<Settings> saved = new ArrayList<>();
    private boolean foldsCase;
    private boolean mayBeOdd;

    /** How many structured ifs are open in text that is skipped. */
    private int skippedIfs;

    public MriReader(Assembly assembly, Inputs inputs, GnuOperands operands, Host host, MriMachine machine) {
        this.assembly = assembly;
        this.inputs = inputs;
        this.operands = operands;
        this.host = host;
        this.machine = machine;
        cursor = assembly.cursor();
        expressions = new Expressions(assembly, operands);
        macros = new MriMacros(assembly, inputs);
        control = new Control(assembly, this);
        areas = new Areas(assembly, operands);
    }

    /** Reads until the source ends, or turns the mode off. */
    public void read() {
        while (machine.isMri()) {
            String text = inputs.nextLine();
            if (text == null) {
                return;
            }
            Line line = Line.of(foldsCase ? folded(text) : text, assembly.syntax());
            cursor.locate(cursor.origin(), cursor.line(), line.column());
            load(line.operation(), line.operands());
            host.statementComing();
            operands.replaceExpressions(expressions::read);
            try {
                statement(line);
            } finally {
                operands.replaceExpressions(null);
            }
        }
    }

    public void end() {
        control.requireClosed();
    }

    private static String folded(String text) {
        List<String> parts = Text.split(text, '\'');
        for (int i = 0; i < parts.size(); i += 2) {
            parts.set(i, Text.upper(parts.get(i)));
        }
        return String.join("'", parts);
    }

    /** Puts a statement in the cursor, which is left after its operation. */
    private void load(String operation, String operandText) {
        byte[] text = Text.encode(operation + (operandText.isEmpty() ? "\n" : " " + operandText + "\n"));
        cursor.load(text, text.length - 1);
        cursor.moveTo(Text.encode(operation).length);
    }

    private void statement(Line line) {
        String name = line.name();
        if (host.isSkipping()) {
            skippedIfs += Control.opensIf(line) ? 1 : 0;
            skippedIfs -= name.equals("endi") && skippedIfs > 0 ? 1 : 0;
            if (host.isConditional(name) && skippedIfs == 0) {
                directive(line);
            }
            return;
        }
        boolean isControl = control.takes(line);
        boolean keepsOdd = name.isEmpty() || Text.hasWord(KEEP_ODD, name) || host.isConditional(name);
        if (isControl || !keepsOdd) {
            makeEven();
        }
        boolean takesLabel = !name.isEmpty() && Text.hasWord("equ set reg macro common common.s", name);
        List<String> labels = line.labels();
        int own = takesLabel && !labels.isEmpty() ? labels.size() - 1 : labels.size();
        labels.subList(0, own).forEach(label -> label(label, itemSize(name)));
        if (takesLabel) {
            definition(line, own < labels.size() ? labels.get(own) : "");
        } else if (isControl) {
            control.perform(line);
        } else if (!name.isEmpty() && !directive(line) && !macros.call(line)) {
            assemble((line.operation() + " " + line.operands()).trim());
        }
    }

    private void makeEven() {
        if (mayBeOdd) {
            mayBeOdd = false;
            assembly.emitter().alignWithZeros(1);
        }
    }

    private void label(String name, int itemSize) {
        if (areas.inCommon()) {
            areas.define(assembly.symbols().get(name), areas.offsetFor(itemSize));
        } else if (Chars.isDigit(name.charAt(0))) {
            host.defineNumbered(name);
        } else {
            label(name);
        }
    }

    Symbol label(String name) {
        Symbol symbol = assembly.symbols().get(name);
        host.define(symbol);
        return symbol;
    }

    void assemble(String statement) {
        load(statement, "");
        cursor.moveTo(0);
        if (!Chars.startsName(cursor.peek())) {
            throw cursor.expected("a directive or an instruction");
        }
        host.instruction(cursor.nameEnd());
    }

    private void definition(Line line, String label) {
        String name = line.name();
        if (name.equals("macro")) {
            Line heading = label.isEmpty() ? Line.of(" " + line.rest(), assembly.syntax()) : line;
            macros.define(label.isEmpty() ? heading.operation() : label, heading.arguments());
        } else if (name.startsWith("common")) {
            areas.common(label);
        } else if (label.isEmpty()) {
            throw new SourceError(Problem.DIRECTIVE, name + " needs a name in the first column");
        } else if (!machine.nameRegisters(label)) {
            if (name.equals("reg")) {
                throw cursor.expected("a list of registers");
            }
            operands.definitions()
                    .assign(label, name.equals("set") ? Definitions.Binding.REDEFINABLE : Definitions.Binding.ONCE);
        }
        if (!name.equals("macro")) {
            cursor.expectEnd();
        }
    }

    /** The size of what a directive of integers stores or reserves; 0 for any other statement. */
    private static int itemSize(String name) {
        return switch (name) {
            case "dc.b", "byte", "ds.b", "comline" -> 1;
            case "dc", "dc.w", "word", "short", "ds", "ds.w" -> 2;
            case "dc.l", "long", "int", "ds.l", "ds.s" -> 4;
            case "ds.d" -> 8;
            case "ds.x", "ds.p" -> 12;
            default -> 0;
        };
    }

    /** False if the operation is no directive. */
    private boolean directive(Line line) {
        String name = line.name();
        Subsection here = assembly.sections().current();
        long before = here.certainSize();
        switch (name) {
            case "dc", "dc.b", "dc.w", "dc.l", "byte", "word", "short", "long", "int" -> values(itemSize(name));
            case "dc.s", "dc.d", "dc.x", "dcb.s", "dcb.d", "dcb.x" ->
                handOn(name, line.operands().replace("_", ""));
            case "ds", "ds.b", "ds.w", "ds.l", "ds.s", "ds.d", "ds.x", "ds.p", "comline" -> reserve(line);
            case "sect", "section", "sect.s", "section.s" -> areas.section();
            case "rept" -> macros.repeat(operands.requiredConstant(), "", List.of(), this::makeEven);
            case "irp", "irpc" -> iterate(line);
            case "purgem" -> line.arguments().forEach(macros::purge);
            case "ifc", "ifnc" -> compareTexts(line);
            case "include" ->
                handOn(
                        name,
                        "\""
                                + line.operands()
                                        .replace("\"", "")
                                        .replace("'", "")
                                        .replace("\\", "\\\\") + "\"");
            case "opt" -> line.arguments().forEach(this::option);
            case "save" -> saved.add(new Settings(machine.hasShortReferences(), foldsCase));
            case "restore" -> restore();
            case "org" ->
                throw new SourceError(
                        Problem.UNSUPPORTED,
                        "ELF has no section at a fixed address; give the address in a linker script");
            case "nop" -> nop(line);
            case "end" -> endSource(line);
            case "name", "format", "noformat", "mask2", "spc" -> {}
            case "mri", ".mri", "..mri" -> machine.setMri(operands.constant() != 0);
            default -> {
                if (host.directive(name) == null) {
                    return false;
                }
                handOn(name, Text.hasWord(TAKE_STRINGS, name) ? line.rest() : line.operands());
            }
        }
        mayBeOdd |= Text.hasWord(KEEP_ODD, name) && (here.certainSize() - before) % 2 != 0;
        return true;
    }

    private void handOn(String name, String operandText) {
        load(name, operandText);
        requireNonNull(host.directive(name)).run();
        cursor.expectEnd();
    }

    /** A string fills as many items as it needs. */
    private void values(int size) {
        assembly.machine().dataComing();
        while (!cursor.atEnd()) {
            int start = cursor.at();
            byte[] string = expressions.startsString() ? expressions.string() : new byte[0];
            if (cursor.at() > start && (cursor.atEnd() || cursor.peek() == ',')) {
                assembly.emitter().refuseInEmptySection();
                assembly.emitter().bytes().add(Arrays.copyOf(string, (string.length + size - 1) / size * size));
            } else {
                cursor.moveTo(start);
                assembly.emitter().value(operands.storedValue(), size);
            }
            if (!cursor.accept(',')) {
                cursor.expectEnd();
            } else if (cursor.atEnd()) {
                assembly.emitter().value(operands.storedValue(), size);
            }
        }
    }

    private void reserve(Line line) {
        int start = cursor.at();
        Expression count = operands.simplified();
        if (areas.inCommon()) {
            cursor.moveTo(start);
            areas.reserve(Math.max(0, operands.constant()), itemSize(line.name()));
        } else if (!count.isConstant() || count.addend() != 0) {
            // With no items, it only makes the address even.
            handOn(line.name().equals("comline") ? "ds.b" : line.name(), line.operands());
        }
    }

    /** GNU as takes this for its directive, and so makes a symbol of a comment's first word. */
    private void nop(Line line) {
        if (Chars.startsName(cursor.next())) {
            assembly.symbols().get(cursor.word());
        }
        handOn("nop", Chars.isDigit(cursor.peek()) ? line.operands() : "");
    }

    private void iterate(Line line) {
        List<String> arguments = line.arguments();
        List<String> values = new ArrayList<>();
        for (String argument : arguments.subList(Math.min(1, arguments.size()), arguments.size())) {
            if (line.name().equals("irp")) {
                values.add(argument);
            } else {
                argument.chars().forEach(c -> values.add(String.valueOf((char) c)));
            }
        }
        if (values.isEmpty()) {
            values.add("");
        }
        macros.repeat(values.size(), arguments.isEmpty() ? "" : arguments.get(0), values, this::makeEven);
    }

    private void compareTexts(Line line) {
        List<String> texts = line.arguments();
        boolean areEqual = texts.size() == 2 && texts.get(0).equals(texts.get(1));
        handOn("if", areEqual == line.name().equals("ifc") ? "1" : "0");
        if (texts.size() != 2 && !host.isSkipping()) {
            throw new SourceError(Problem.SYNTAX, "expected two texts with a comma between");
        }
    }

    private void option(String written) {
        String option = Text.lower(written);
        String name = Text.split(option.startsWith("no") ? option.substring(2) : option, '=')
                .get(0);
        if (option.startsWith("p=")) {
            handOn("chip", option.substring(2));
        } else if (name.equals("frs") || name.equals("frl")) {
            machine.setShortReferences(option.equals("frs") || option.equals("nofrl"));
        } else if (name.equals("case")) {
            foldsCase = !option.equals(name);
        } else if (name.isEmpty() || !Text.hasWord(IGNORED_OPTIONS, name)) {
            throw new SourceError(Problem.DIRECTIVE, "unknown option " + Text.quote(written));
        }
    }

    private void restore() {
        if (saved.isEmpty()) {
            throw new SourceError(Problem.BLOCK, "there is no save for this restore");
        }
        Settings settings = saved.remove(saved.size() - 1);
        machine.setShortReferences(settings.hasShortReferences);
        foldsCase = settings.foldsCase;
    }

    private void endSource(Line line) {
        if (!line.operands().isEmpty() && "*!".indexOf(line.operands().charAt(0)) < 0) {
            assembly.diagnostics()
                    .warning(Problem.DIRECTIVE, "an object cannot hold a start address; give it to the linker with -e");
        }
        handOn("end", "");
    }
}
