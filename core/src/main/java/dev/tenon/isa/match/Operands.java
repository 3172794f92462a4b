package dev.tenon.isa.match;

import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.NameTable;
import dev.tenon.source.text.Text;
import dev.tenon.target.Description;
import dev.tenon.target.Facts;
import dev.tenon.target.Features;
import dev.tenon.target.Register;
import dev.tenon.target.RelocationRule;
import dev.tenon.target.RelocationTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads the pieces of operands for the kinds. Many forms try the same text, so what has been read is remembered until
 * the next statement; an expression thus draws its warnings only once.
 */
public class Operands {
    /** An expression that has been read in this statement. */
    private static final class ReadNumber {
        final Expression value = new Expression();
        String modifier = "";
        int start;
        int end;
    }

    /** What was found where a register was looked for. */
    private static final class ReadRegister {
        Register register = Register.NONE;
        String suffix = "";
        long statement;
        int start;
        int end;
    }

    /** Enough for the places of one statement's registers seldom to clash. */
    private static final int REGISTER_PLACES = 32;

    private final Cursor cursor;
    private final OperandReader dialect;
    private final RegisterNames<Register> registers;
    private final Description description;
    private RelocationTable relocations;
    private final char registerPrefix;
    private final OperatorStyle style;
    private final boolean hasNumberedRegisters;
    private final boolean hasOperatorsOfC;
    private final boolean wrapsNumbers;
    private final boolean hasOptionalHash;
    private final Map<String, Map<String, Optional<RelocationRule>>> rules = new HashMap<>();
    private final Map<String, Boolean> operators = new HashMap<>();
    private final NameTable<String> suffixes = new NameTable<>();
    private final List<ReadNumber> numbers = new ArrayList<>(List.of(new ReadNumber()));
    private int numberCount;
    private ReadNumber number = numbers.get(0);
    private Features features;
    private final ReadRegister[] registersRead = new ReadRegister[REGISTER_PLACES];
    private long statement = 1;
    private String suffix = "";
    private String imposedModifier = "";
    private String warning = "";
    private String unmet = "";
    private boolean takesRegistersAsSymbols;
    private boolean hasOpenRows;
    private boolean absoluteTargets;

    public Operands(OperandReader dialect, InstructionTable table, Features features) {
        this.dialect = dialect;
        this.features = features;
        cursor = dialect.cursor();
        Arrays.setAll(registersRead, unused -> new ReadRegister());
        description = table.description();
        relocations = new RelocationTable(description, features::has);
        registers = new RegisterNames<>(table.registers()::named, Register.NONE);
        registerPrefix = table.registers().prefix();
        Facts syntax = table.description().facts("syntax");
        style = OperatorStyle.named(syntax.text("operators"));
        hasNumberedRegisters = syntax.is("numbered-registers");
        hasOperatorsOfC = syntax.is("c-operands");
        wrapsNumbers = syntax.is("wrapped-operands");
        hasOptionalHash = syntax.is("optional-hash");
    }

    public final void setAbsoluteTargets(boolean absoluteTargets) {
        this.absoluteTargets = absoluteTargets;
    }

    /** True if a number as a target is an address, even where GNU as takes it for a distance. */
    public final boolean hasAbsoluteTargets() {
        return absoluteTargets;
    }

    public final Cursor cursor() {
        return cursor;
    }

    public final OperandReader dialect() {
        return dialect;
    }

    public final RegisterNames<Register> registers() {
        return registers;
    }

    public final Features features() {
        return features;
    }

    public void select(Features chosen) {
        features = chosen;
        relocations = new RelocationTable(description, chosen::has);
        rules.clear();
    }

    public void startStatement() {
        statement++;
        numberCount = 0;
        warning = "";
        unmet = "";
        takesRegistersAsSymbols = false;
        hasOpenRows = false;
    }

    /** For a second try at a statement, where a symbol has the name of a register. */
    public final void takeRegistersAsSymbols() {
        takesRegistersAsSymbols = true;
    }

    /** Reads a register with its suffix, if one comes next. */
    public final Register register() {
        cursor.next();
        ReadRegister read = registersRead[cursor.at() % REGISTER_PLACES];
        if (read.statement != statement || read.start != cursor.at()) {
            readRegister(read);
        }
        suffix = read.suffix;
        cursor.moveTo(read.end);
        return read.register;
    }

    private void readRegister(ReadRegister read) {
        read.statement = statement;
        read.start = cursor.at();
        read.end = cursor.at();
        read.suffix = "";
        boolean hasPrefix = registerPrefix != 0 && cursor.peek() == registerPrefix;
        boolean mayBeOne = hasPrefix || (!needsRegisterPrefix() && Chars.startsName(cursor.peek()));
        int start = cursor.at() + (hasPrefix ? 1 : 0);
        int end = mayBeOne ? wordEnd(start) : start;
        read.register = end == start ? Register.NONE : registers.find(cursor.text(), start, end);
        if (!read.register.bank().isEmpty()) {
            read.end = cursor.text()[end] == '.' ? wordEnd(end + 1) : end;
            read.suffix = read.end > end ? suffixAt(end + 1, read.end) : "";
        }
    }

    /** False where a name is a register's even without the prefix. */
    protected boolean needsRegisterPrefix() {
        return registerPrefix != 0;
    }

    /** What follows the dot after the last register, in lower case. */
    public final String suffix() {
        return suffix;
    }

    private String suffixAt(int start, int end) {
        int index = suffixes.intern(cursor.text(), start, end);
        String known = suffixes.valueAt(index);
        if (known == null) {
            known = start == end ? "." : Text.lower(cursor.slice(start, end));
            suffixes.setValueAt(index, known);
        }
        return known;
    }

    private int wordEnd(int start) {
        int end = start;
        while (cursor.text()[end] != '.' && Chars.continuesName(Byte.toUnsignedInt(cursor.text()[end]))) {
            end++;
        }
        return end;
    }

    /** Reads an expression, for {@link #value}; false if none comes next. Only a label may have the name of a register. */
    public final boolean number(boolean isLabel) {
        int first = cursor.next();
        int start = cursor.at();
        if (!recall(start)) {
            if (("]{}=,@&".indexOf(first) >= 0 && (first != '@' || !takesAtSign()))
                    || (first == '[' && !groupsWithBrackets())
                    || (registerPrefix != 0 && (first == registerPrefix || first == '(') && isRegister())
                    || (!isLabel && !Chars.isDigit(first) && ((first == '#' && !hasOptionalHash) || isRegister()))) {
                return false;
            }
            if (numberCount == numbers.size()) {
                numbers.add(new ReadNumber());
            }
            number = numbers.get(numberCount);
            cursor.moveTo(start + (first == '#' && (isLabel || hasOptionalHash) ? 1 : 0));
            number.modifier = readModified(number.value);
            if (wrapsNumbers && number.value.isConstant() && number.value.addend() >>> Integer.SIZE == 0) {
                number.value.extendSignOf32Bits();
            }
            number.start = start;
            number.end = cursor.at();
            numberCount++;
        }
        cursor.moveTo(number.end);
        return !number.value.isAbsent();
    }

    /** Whether the at sign that comes next may start a number. */
    protected boolean takesAtSign() {
        return style == OperatorStyle.AT_FUNCTION;
    }

    /** Whether a square bracket may start a number, which it cannot where it starts an address. */
    protected boolean groupsWithBrackets() {
        return hasNumberedRegisters;
    }

    private boolean recall(int start) {
        for (int i = numberCount - 1; i >= 0; i--) {
            if (numbers.get(i).start == start) {
                number = numbers.get(i);
                return true;
            }
        }
        return false;
    }

    /** After a #, a register's name is a symbol's. */
    protected boolean isRegister() {
        if (takesRegistersAsSymbols || hasNumberedRegisters || cursor.text()[cursor.at() - 1] == '#') {
            return false;
        }
        return cursor.peek() == '(' ? isBaseNext() : !register().bank().isEmpty();
    }

    /** True if a register may be written as its number, and its name is then no more than a symbol's elsewhere. */
    final boolean hasNumberedRegisters() {
        return hasNumberedRegisters;
    }

    /** True if a register in parentheses comes next. */
    final boolean isBaseNext() {
        int start = cursor.at();
        boolean isBase = cursor.accept('(') && !register().bank().isEmpty() && cursor.next() == ')';
        cursor.moveTo(start);
        return isBase;
    }

    /** The number that was read last. */
    public final Expression value() {
        return number.value;
    }

    /** The name of the relocation operator that goes with it, or nothing. */
    public final String modifier() {
        return imposedModifier.isEmpty() ? number.modifier : imposedModifier;
    }

    public final boolean hasImposedModifier() {
        return !imposedModifier.isEmpty();
    }

    /** Has numbers count as written with an operator, until this is called with nothing. */
    public final void imposeModifier(String operator) {
        imposedModifier = operator;
    }

    /** Reads an expression, and returns the name of its relocation operator, or nothing. */
    protected String readModified(Expression value) {
        return style.read(this, value);
    }

    /** Reads an expression that has no relocation operator. */
    final void readPlain(Expression value) {
        if (hasOperatorsOfC) {
            dialect.expressionAsInC(value);
        } else {
            dialect.expression(value);
        }
    }

    /** Reads a number that must be known now; false if there is none. */
    public final boolean constant() {
        return number(false) && number.value.isConstant() && modifier().isEmpty();
    }

    /** Whether the processor has what an operand needs. */
    public boolean allows(String needs) {
        boolean allows = needs.isEmpty() || features.satisfy(needs);
        unmet = allows ? unmet : needs;
        return allows;
    }

    /** What an operand of this statement needs that the processor lacks, or nothing. */
    public final String unmet() {
        return unmet;
    }

    /** Leaves a warning for the form that matches; with nothing, takes it back. */
    public final void warnIfMatched(String reason) {
        warning = reason;
    }

    public final String warning() {
        return warning;
    }

    /** Called by an operand table whose row adds units, or waits for a value. */
    final void noteOpenRow() {
        hasOpenRows = true;
    }

    public final boolean hasOpenRows() {
        return hasOpenRows;
    }

    public final @Nullable RelocationRule relocation(String use, String operator) {
        Map<String, Optional<RelocationRule>> ofUse = rules.get(use);
        if (ofUse == null) {
            ofUse = new HashMap<>();
            rules.put(use, ofUse);
        }
        Optional<RelocationRule> rule = ofUse.get(operator);
        if (rule == null) {
            rule = Optional.ofNullable(relocations.find(use, operator, features::has));
            ofUse.put(operator, rule);
        }
        return rule.orElse(null);
    }

    public final boolean isOperator(String name) {
        Boolean known = operators.get(name);
        if (known == null) {
            known = relocations.hasOperator(name);
            operators.put(name, known);
        }
        return known;
    }
}
