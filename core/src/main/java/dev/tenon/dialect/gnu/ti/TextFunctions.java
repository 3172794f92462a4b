package dev.tenon.dialect.gnu.ti;

import dev.tenon.assembly.Assembly;
import dev.tenon.dialect.gnu.expression.GnuOperands;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import java.util.List;

/** The built-in functions that look at the text of substitution symbols. */
final class TextFunctions {
    private static final String OF_ONE = "$symlen $isdefed $iscons $isname $isreg $structsz $structacc";
    private static final String OF_TWO = "$symcmp $firstch $lastch $ismember";

    /** What {@code $iscons} gives for each way to write a number. */
    private static final int BINARY = 1;

    private static final int OCTAL = 2;
    private static final int HEXADECIMAL = 3;
    private static final int CHARACTER = 4;
    private static final int DECIMAL = 5;

    private final Assembly assembly;
    private final Cursor cursor;
    private final GnuOperands operands;
    private final Scopes scopes;
    private final Structures structures;

    TextFunctions(Assembly assembly, GnuOperands operands, Scopes scopes, Structures structures) {
        this.assembly = assembly;
        this.operands = operands;
        this.scopes = scopes;
        this.structures = structures;
        cursor = assembly.cursor();
    }

    static boolean has(String name) {
        return name.startsWith("$") && (Text.hasWord(OF_ONE, name) || Text.hasWord(OF_TWO, name));
    }

    static void requireArguments(String name, List<String> arguments, boolean takesTwo) {
        if (arguments.size() != (takesTwo ? 2 : 1)) {
            throw new SourceError(Problem.SYNTAX, name + " takes " + (takesTwo ? "two arguments" : "one argument"));
        }
    }

    long call(String name, List<String> arguments) {
        requireArguments(name, arguments, Text.hasWord(OF_TWO, name));
        String text = arguments.get(0);
        return switch (name) {
            case "$symlen" -> Text.encode(text).length;
            case "$symcmp" -> (text + "\0").compareTo(arguments.get(1) + "\0");
            case "$firstch" -> text.indexOf((int) constant(arguments.get(1))) + 1;
            case "$lastch" -> text.lastIndexOf((int) constant(arguments.get(1))) + 1;
            case "$isdefed" -> assembly.symbols().find(text) != null ? 1 : 0;
            case "$ismember" -> takeMember(text, arguments.get(1));
            case "$iscons" -> kindOfConstant(text);
            case "$isname" -> isName(text) ? 1 : 0;
            case "$isreg" -> assembly.machine().isMappedRegister(text) ? 1 : 0;
            case "$structsz" -> structures.sizeOf(text);
            default -> 0;
        };
    }

    private static boolean isName(String text) {
        return !text.isEmpty()
                && Chars.startsName(text.charAt(0))
                && text.chars().allMatch(Chars::continuesName);
    }

    private int takeMember(String symbol, String list) {
        String members = scopes.valueOf(list);
        if (members == null || !isName(symbol)) {
            throw new SourceError(Problem.MACRO, "$ismember takes a name, and a substitution symbol that holds a list");
        }
        if (members.isEmpty()) {
            return 0;
        }
        int comma = members.indexOf(',');
        scopes.assign(symbol, comma < 0 ? members : members.substring(0, comma));
        scopes.assign(list, comma < 0 ? "" : members.substring(comma + 1));
        return 1;
    }

    private int kindOfConstant(String text) {
        if (text.startsWith("'")) {
            return CHARACTER;
        }
        if (text.isEmpty() || !isConstant(text)) {
            return 0;
        }
        String lower = Text.lower(text);
        if (lower.endsWith("b")) {
            return BINARY;
        }
        if (lower.endsWith("h") || lower.startsWith("0x")) {
            return HEXADECIMAL;
        }
        return lower.endsWith("q") || (lower.length() > 1 && lower.startsWith("0")) ? OCTAL : DECIMAL;
    }

    private boolean isConstant(String text) {
        try {
            constant(text);
            return true;
        } catch (SourceError notOne) {
            return false;
        }
    }

    /** The value of an expression. This uses the cursor, which is loaded anew after substitution. */
    long constant(String expression) {
        byte[] text = Text.encode(expression + "\n");
        cursor.load(text, text.length - 1);
        long value = operands.requiredConstant();
        cursor.expectEnd();
        return value;
    }
}
