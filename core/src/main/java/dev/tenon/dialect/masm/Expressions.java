package dev.tenon.dialect.masm;

import dev.tenon.machine.x86.Bank;
import dev.tenon.machine.x86.Register;
import dev.tenon.source.Bytes;
import dev.tenon.source.Chars;
import dev.tenon.source.SourceError;
import dev.tenon.source.Text;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads expressions, by MASM's order of operators. */
final class Expressions {
    private static final int DEEPEST = 100;

    /** The operators with two operands, from the loosest; NOT has its place between AND and the comparisons. */
    private static final List<String> LEVELS =
            List.of("or xor", "and", "not", "eq ne lt le gt ge", "+ -", "* / mod shl shr");

    private static final String PREFIXES =
            "offset seg type this high low highword lowword length lengthof size sizeof width mask short opattr .type";

    private final Pass pass;
    private final Operations operations;
    private Scanner line = new Scanner("");
    private int depth;
    private int brackets;

    Expressions(Pass pass) {
        this.pass = pass;
        operations = new Operations(pass);
    }

    Value read(Scanner scanner) {
        line = scanner;
        depth = 0;
        brackets = 0;
        return binary(0);
    }

    /** Reads an expression that must be a plain number. */
    long constant(Scanner scanner) {
        scanner.peek();
        int start = scanner.at;
        Value value = read(scanner);
        if (!value.isConstant() && !value.isUnknown) {
            throw scanner.errorFrom(start, "this must be a plain number, not an address or a register");
        }
        return value.number;
    }

    /** Reads a number that must lie in a range. */
    int within(Scanner scanner, int lowest, int highest) {
        scanner.peek();
        int start = scanner.at;
        long number = constant(scanner);
        if (number < lowest || number > highest) {
            throw scanner.errorFrom(start, "this must be from " + lowest + " to " + highest);
        }
        return (int) number;
    }

    /** Reads a type, as declarations have it. */
    Type type(Scanner scanner) {
        int start = scanner.at;
        int pointerSize = 0;
        while (true) {
            int before = scanner.at;
            String reach = scanner.acceptAny("near far");
            if (!scanner.acceptWord("ptr")) {
                scanner.at = before;
                break;
            }
            pointerSize = pointerSize != 0
                    ? pointerSize
                    : reach.equals("far") || (reach.isEmpty() && pass.model.hasFarData()) ? Integer.BYTES : Short.BYTES;
        }
        boolean isVoid = pointerSize != 0 && !Scanner.startsName(scanner.peek());
        String name = isVoid ? "byte" : scanner.name();
        Type type = typeNamed(name);
        if (type == null) {
            throw scanner.errorFrom(
                    start, Text.quote(name) + " is not a type\nthe usual ones are BYTE, WORD and DWORD");
        }
        return pointerSize == 0 ? type : new Type(pointerSize, false, Type.Reach.NONE, null, type);
    }

    @Nullable
    Type typeNamed(String name) {
        String lower = Text.lower(name);
        Value named = pass.names.find(name);
        return named != null && named.isType
                ? named.type
                : lower.equals("proc") ? pass.model.codeType() : Type.named(lower);
    }

    private Value binary(int level) {
        if (level == LEVELS.size()) {
            return prefixed();
        }
        if (LEVELS.get(level).equals("not")) {
            return pass.names.find("not") == null && line.acceptWord("not")
                    ? operations.unary("not", nested(() -> binary(level)))
                    : binary(level + 1);
        }
        Value left = binary(level + 1);
        while (true) {
            String sign = String.valueOf(line.peek());
            String operator = Text.hasWord(LEVELS.get(level), sign) && line.accept(sign)
                    ? sign
                    : line.acceptAny(LEVELS.get(level));
            if (operator.isEmpty()) {
                return left;
            }
            left = operations.binary(left, operator, binary(level + 1));
        }
    }

    private Value nested(Supplier<Value> reader) {
        if (++depth > DEEPEST) {
            throw new SourceError("an expression can be nested only " + DEEPEST + " deep");
        }
        Value value = reader.get();
        depth--;
        return value;
    }

    private Value prefixed() {
        if (line.accept('+')) {
            return nested(this::prefixed);
        }
        if (line.accept('-')) {
            boolean indexed = Chars.isDigit(line.peek());
            Value value = nested(this::prefixed);
            return indexed && value.anchor == null ? operations.negateOffset(value) : operations.unary("-", value);
        }
        String word = line.peekWord();
        if (Text.hasWord(PREFIXES, word) && !isNameHere(word)) {
            line.word();
            if (word.equals("this")) {
                return pass.here(type(line));
            }
            return operations.unary(word, nested(word.equals("short") ? () -> binary(0) : this::prefixed));
        }
        if ((word.equals("b") || word.equals("w"))
                && pass.flavour == Flavour.EMU8086
                && line.text.startsWith(".", line.at + 1 + blanks())) {
            line.word();
            line.expect('.');
            return operations.cast(Value.of(word.equals("b") ? Type.BYTE : Type.WORD), nested(this::prefixed));
        }
        Value value = postfixed();
        boolean casts = line.acceptWord("ptr")
                || (value.isType
                        && (line.peek() == '['
                                || (pass.ideal && Scanner.startsName(line.peek()) && !isOperator(line.peekWord()))));
        return casts ? operations.cast(value, nested(this::prefixed)) : value;
    }

    private int blanks() {
        int start = line.at;
        line.peek();
        int count = line.at - start;
        line.at = start;
        return count;
    }

    private static boolean isOperator(String word) {
        return word.equals("dup") || LEVELS.stream().anyMatch(level -> Text.hasWord(level, word));
    }

    /** An operator's word is a name if the source defines one so, unless an operand follows it. */
    private boolean isNameHere(String word) {
        Scanner after = new Scanner(line.text);
        after.at = line.at;
        after.word();
        return pass.names.find(word) != null && !(Scanner.startsName(after.peek()) && !isOperator(after.peekWord()));
    }

    private Value postfixed() {
        Value value = primary();
        while (true) {
            if (line.peek() == '[' && !(value.isType && value.type != null && value.type.structure() == null)) {
                value = operations.binary(value, "+", primary());
            } else if (line.peek() == '.' && Scanner.startsName(line.ahead(1))) {
                line.at++;
                value = field(value);
            } else if (line.peek() == ':' && (value.isParagraph || value.register != null)) {
                line.at++;
                return operations.inSegment(value, nested(this::prefixed));
            } else {
                return value;
            }
        }
    }

    private Value field(Value owner) {
        Type type = owner.type != null ? owner.type : pass.assumptions.typeAt(owner.base);
        Structure structure = type == null ? null : type.structure();
        int start = line.at;
        Value member = structure == null ? null : structure.members.get(Text.lower(line.spelling()));
        if (member == null) {
            line.at = start;
        }
        return operations.select(owner, member != null ? member.copy() : primary());
    }

    private Value primary() {
        char first = line.peek();
        int start = line.at;
        if (line.accept('(') || line.accept('[')) {
            brackets += first == '[' ? 1 : 0;
            Value value = nested(() -> binary(0));
            brackets -= first == '[' ? 1 : 0;
            line.expect(first == '[' ? ']' : ')');
            value.isBracketed |= first == '[';
            return value;
        }
        if (Scanner.isQuote(first)) {
            byte[] bytes = pass.bytesOf(line.string());
            if (bytes.length > Long.BYTES) {
                throw line.errorFrom(
                        start, "this string is too long to be a number\nstore it with DB, and use its OFFSET");
            }
            return Value.of(Bytes.get(bytes, 0, bytes.length, true));
        }
        if (Chars.isDigit(first)) {
            BigInteger number = Numbers.integer(line, pass.radix);
            if (number.bitLength() > Long.SIZE) {
                throw line.errorFrom(start, "this number does not fit in 64 bits");
            }
            return Value.of(number.longValue());
        }
        if (!Scanner.startsName(first)) {
            throw line.expected("an operand");
        }
        return named(start, line.spelling());
    }

    private Value named(int start, String name) {
        Value value = pass.names.find(name);
        Register register = value == null ? Registers.named(Text.lower(name)) : null;
        if (register != null) {
            return ofRegister(start, register);
        }
        if (value != null) {
            return value;
        }
        Type type = typeNamed(name);
        if (type != null) {
            return Value.of(type);
        }
        return switch (Text.lower(name)) {
            case "$" -> pass.here(Type.NEAR);
            case "@line" -> Value.of(pass.cursor.line);
            default -> pass.unknown(name, line, start);
        };
    }

    private Value ofRegister(int start, Register named) {
        String refusal = pass.machine.refusal(named);
        if (!refusal.isEmpty()) {
            throw line.errorFrom(
                    start,
                    named.name() + " " + Text.split(refusal, '\n').get(0) + "\n"
                            + Processors.howToEnable(named.bank() == Bank.STACK ? "8087" : "i386"));
        }
        Value value = Value.of(0);
        Register register = named;
        if (named.bank() == Bank.STACK && line.peek() == '(') {
            long number = primary().number;
            if (number < 0 || number >= Byte.SIZE) {
                throw line.errorFrom(start, "the floating-point registers are st(0) to st(7)");
            }
            register = Register.of(Bank.STACK, (int) number, 0);
        }
        if (brackets > 0 && register.bank() == Bank.GENERAL) {
            value.base = register;
        } else {
            value.register = register;
        }
        return value;
    }
}
