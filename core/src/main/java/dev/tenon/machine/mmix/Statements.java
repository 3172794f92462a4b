package dev.tenon.machine.mmix;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.section.SectionType;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a statement's label, which needs no colon, and carries out MMIXAL's pseudo-operations. */
final class Statements {
    private static final List<String> DATA = List.of("byte", "wyde", "tetra", "octa");
    private static final List<String> OTHERS = List.of("loc", "prefix", "local", "bspec", "espec");
    private static final int LARGEST_SPECIAL = 0xFFFF;

    private final Assembly assembly;
    private final Cursor cursor;
    private final OperandReader dialect;
    private final Instructions instructions;
    private final Names names;
    private final boolean isMmixal;

    /** The sections whose symbols come after all others. */
    private final List<Section> lateSections = new ArrayList<>();

    /** Where the source was before BSPEC, until ESPEC. */
    private @Nullable Subsection outsideSpecial;

    private long specialPosition;

    Statements(Assembly assembly, Instructions instructions, Names names) {
        this.assembly = assembly;
        this.instructions = instructions;
        this.names = names;
        cursor = assembly.cursor();
        dialect = instructions.operands().dialect();
        isMmixal = !instructions.operands().features().has("-gnu-syntax");
    }

    /** True if nothing of the statement is left. */
    boolean read(boolean isIndented) {
        names.startStatement();
        String label = readLabel(isIndented);
        int start = cursor.at();
        String word = cursor.slice(start, cursor.nameEnd());
        String lower = Text.lower(word);
        boolean takesLabel = isMmixal && (word.equals("IS") || word.equals("GREG"));
        if (!takesLabel && !DATA.contains(lower) && !OTHERS.contains(lower)) {
            if (!label.isEmpty() && !word.isEmpty() && !word.startsWith(".")) {
                instructions.origins.alignInstruction();
            }
            define(label);
            if (!Chars.isDigit(cursor.peek())) {
                return cursor.atEnd();
            }
            // The dialect knows no mnemonic such as 2ADDU.
            instructions.assemble(cursor.nameEnd());
            return true;
        }
        cursor.skip(word.length());
        int end = isMmixal ? OperandField.end(dialect, cursor.at()) : cursor.end();
        cursor.text()[end] = Cursor.END;
        cursor.cutAt(end);
        perform(lower, label);
        cursor.expectEnd();
        return true;
    }

    /** A label with a colon is defined at once. Any other waits for its statement's alignment, and its name is returned. */
    private String readLabel(boolean isIndented) {
        String word = cursor.slice(cursor.at(), cursor.nameEnd());
        boolean hasColon = word.length() > 1 && word.endsWith(":");
        if (word.isEmpty() || (!hasColon && (isIndented || !isMmixal || word.startsWith(".")))) {
            return "";
        }
        int start = cursor.at();
        cursor.moveTo(cursor.nameEnd());
        boolean isAlone = cursor.atEnd();
        String next = cursor.slice(cursor.at(), cursor.nameEnd());
        if (!isAlone && isOperation(word) && !isOperation(next) && !next.startsWith(".")) {
            // An instruction that is not indented, as one that is given to explain.
            cursor.moveTo(start);
            return "";
        }
        String name = names.ofLabel(hasColon ? word.substring(0, word.length() - 1) : word);
        if (hasColon && !next.equals("IS") && !next.equals("GREG")) {
            define(name);
            return "";
        }
        return name;
    }

    private boolean isOperation(String word) {
        String lower = Text.lower(word);
        return word.equals("IS")
                || word.equals("GREG")
                || DATA.contains(lower)
                || OTHERS.contains(lower)
                || (!lower.isEmpty() && instructions.probe().has(lower));
    }

    private void define(String label) {
        if (!label.isEmpty()) {
            Symbol symbol = assembly.symbols().get(label);
            symbol.set(Names.isTemporary(names.whole(label)) ? Symbol.TEMPORARY : 0);
            dialect.label(symbol);
        }
    }

    private void perform(String operation, String label) {
        switch (operation) {
            case "is" -> equate(label);
            case "greg" -> reserve(label);
            case "byte", "wyde", "tetra", "octa" -> data(DATA.indexOf(operation), label);
            default -> {
                define(label);
                directive(operation);
            }
        }
    }

    void directive(String name) {
        switch (name) {
            case "loc" -> instructions.origins.moveTo(expression());
            case "prefix" -> {
                names.extendPrefix(dialect.name());
                instructions.forgetStatements();
            }
            case "greg" -> {
                cursor.next();
                String label = cursor.word();
                cursor.accept(',');
                reserve(label);
            }
            case "local" -> LocalCheck.add(assembly, expression());
            case "bspec" -> beginSpecial();
            default -> endSpecial();
        }
    }

    private Expression expression() {
        Expression value = new Expression();
        dialect.expression(value);
        if (value.isBig()) {
            throw new SourceError(Problem.OUT_OF_RANGE, "the value must fit in 64 bits");
        }
        return value;
    }

    private void equate(String label) {
        if (label.isEmpty()) {
            throw new SourceError(Problem.SYNTAX, "IS needs a label, which starts in the first column");
        }
        Symbol symbol = dialect.assign(label);
        symbol.clear(Symbol.REDEFINABLE);
        if (symbol.isAbsolute() && Registers.isAny(symbol.value())) {
            symbol.clear(Symbol.TEMPORARY);
        }
    }

    private void reserve(String label) {
        instructions.globals.reserve(label.isEmpty() ? "" : ":" + names.whole(label), expression());
    }

    private void data(int power, String label) {
        instructions.origins.setUnaligned(false);
        instructions.origins.align(power);
        define(label);
        int size = 1 << power;
        boolean isAlone = cursor.atEnd();
        do {
            if (cursor.next() == '"') {
                for (byte character : dialect.string()) {
                    assembly.emitter().integer(Byte.toUnsignedInt(character), size);
                }
            } else if (size == 1) {
                assembly.emitter().integer(byteValue(), 1);
            } else if (isAlone) {
                assembly.emitter().integer(0, size);
            } else {
                store(size);
            }
        } while (cursor.accept(','));
    }

    private long byteValue() {
        int start = cursor.at();
        Expression value = expression();
        long number = value.isAbsent() ? 0 : value.addend();
        if (value.isSymbolic() || Registers.isGeneral(number)) {
            throw cursor.errorFrom(
                    Problem.EXPRESSION, start, "BYTE takes numbers that are known by now\n.byte takes later ones too");
        }
        number = Registers.specialAsNumber(number);
        if (number < 0 || number > 0xFF) {
            throw cursor.errorFrom(Problem.OUT_OF_RANGE, start, "BYTE takes numbers from 0 to 255");
        }
        return number;
    }

    /** Reads and stores one value of data. */
    void store(int size) {
        Expression value = new Expression();
        dialect.expression(value);
        if (value.isAbsent()) {
            assembly.diagnostics().warning(Problem.EXPRESSION, "a value is missing, so 0 is stored");
            value.setConstant(0);
        } else if (value.isConstant() && Registers.isAny(value.addend())) {
            assembly.diagnostics().warning(Problem.EXPRESSION, "this is a register; its number is stored");
            value.setConstant(Registers.plain(value.addend()));
        }
        assembly.emitter().value(value, size);
    }

    private void beginSpecial() {
        long number = dialect.constant();
        if (outsideSpecial != null) {
            throw new SourceError(Problem.BLOCK, "the last BSPEC has had no ESPEC, and they cannot be nested");
        }
        if (number < 0 || number > LARGEST_SPECIAL) {
            throw new SourceError(Problem.OUT_OF_RANGE, "BSPEC takes a number from 0 to " + LARGEST_SPECIAL);
        }
        Section section = assembly.sections().findOrCreate(".MMIX.spec_data." + number, SectionType.PROGBITS, 0);
        lateSections.add(section);
        outsideSpecial = assembly.sections().current();
        specialPosition = assembly.position();
        assembly.sections().enter(section.subsection(0));
    }

    private void endSpecial() {
        // An operand means nothing, but lets a comment follow.
        cursor.rest();
        if (outsideSpecial == null) {
            throw new SourceError(Problem.BLOCK, "no BSPEC comes before this ESPEC");
        }
        assembly.sections().enter(outsideSpecial);
        outsideSpecial = null;
    }

    void sourceEnded() {
        if (outsideSpecial != null) {
            assembly.diagnostics().errorAt(Problem.BLOCK, specialPosition, "this BSPEC has no ESPEC");
        }
        instructions.markSectionEnds();
        instructions.origins.defineStarts();
        Section registers = instructions.globals.allocate();
        if (registers != null) {
            lateSections.add(registers);
        }
        names.makeGlobals();
        names.listRedefinedFirst(instructions.architecture.namesIn("rounding"));
        names.listRedefinedFirst(instructions.architecture.namesIn("special"));
    }

    void layoutEnded() {
        assembly.addSymbolAdjustment(() -> lateSections.forEach(assembly.sections()::symbolOf));
        instructions.globals.layoutEnded();
    }
}
