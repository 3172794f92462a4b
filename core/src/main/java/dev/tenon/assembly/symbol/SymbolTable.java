package dev.tenon.assembly.symbol;

import dev.tenon.assembly.expression.Expression;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.ChunkedList;
import dev.tenon.source.text.Memory;
import dev.tenon.source.text.NameTable;
import dev.tenon.source.text.Text;
import dev.tenon.target.Format;
import dev.tenon.target.ObjectRules;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** All symbols of an assembly, by name and in the order that the object will list them. */
public final class SymbolTable {
    /** What a nameless label is called where a relocation keeps it. */
    private final String nameOfNameless;

    private final byte[] bytesOfNameless;

    /** The name by which position-independent code finds its table of addresses. */
    public static final String GLOBAL_OFFSET_TABLE = "_GLOBAL_OFFSET_TABLE_";

    private final NameTable<Symbol> names = new NameTable<>();
    private final ChunkedList<Symbol> order = new ChunkedList<>();
    private final Bytes spelling = new Bytes();
    private final boolean keepTemporary;
    private final boolean isElf;
    private final boolean isPlainCoff;
    private final char temporaryStart;
    private String otherTemporaryStart;
    private @Nullable UnaryOperator<String> qualifier;

    public SymbolTable(boolean keepTemporary, ObjectRules rules) {
        temporaryStart = rules.temporaryStart();
        otherTemporaryStart = rules.otherTemporaryStart();
        isElf = rules.format() == Format.ELF;
        isPlainCoff = rules.format() == Format.COFF;
        nameOfNameless = rules.namelessLabel();
        bytesOfNameless = Text.encode(nameOfNameless);
        this.keepTemporary = keepTemporary;
    }

    /** For an option that says what else the names of temporary labels start with. */
    public void setOtherTemporaryStart(String start) {
        otherTemporaryStart = start;
    }

    /** For name spaces and marks on names: from now on, gives the real name for one that is looked up. */
    public void qualifyWith(UnaryOperator<String> wholeName) {
        qualifier = wholeName;
    }

    /** From now on, that character is no part of a name which it follows. */
    public void ignoreFinal(char mark) {
        qualifyWith(name -> {
            int last = name.length() - 1;
            return last > 0 && name.charAt(last) == mark ? name.substring(0, last) : name;
        });
    }

    public @Nullable Symbol find(byte[] text, int start, int end) {
        return qualifier == null ? names.get(text, start, end) : find(Text.decode(text, start, end));
    }

    public @Nullable Symbol find(String name) {
        return names.get(qualifier == null ? name : qualifier.apply(name));
    }

    /** The symbol of that name, which is undefined if it is new. */
    public Symbol get(byte[] text, int start, int end) {
        if (qualifier == null) {
            return getWhole(text, start, end);
        }
        byte[] whole = Text.encode(qualifier.apply(Text.decode(text, start, end)));
        return getWhole(whole, 0, whole.length);
    }

    private Symbol getWhole(byte[] text, int start, int end) {
        int name = names.intern(text, start, end);
        Symbol symbol = names.valueAt(name);
        if (symbol == null) {
            boolean temporary = !keepTemporary && isTemporaryName(text, start, end);
            symbol = new Symbol(name, temporary ? Symbol.TEMPORARY : 0);
            names.setValueAt(name, symbol);
            if (!temporary) {
                list(symbol);
            }
        }
        return symbol;
    }

    public Symbol get(String name) {
        byte[] text = Text.encode(name);
        Symbol symbol = get(text, 0, text.length);
        Memory.discard(text);
        return symbol;
    }

    /** A listed symbol that cannot be looked up, so that many may share its name. */
    public Symbol unreachable(String name) {
        Symbol symbol = new Symbol(names.intern(name), 0);
        list(symbol);
        return symbol;
    }

    /** GNU as lists them all from the last to the first, so a name that comes twice has its first value. */
    public void predefine(List<Map.Entry<String, Long>> definitions) {
        for (int i = definitions.size() - 1; i >= 0; i--) {
            String name = definitions.get(i).getKey();
            names.setValueAt(names.intern(name), null);
            Symbol symbol = get(name);
            symbol.defineAbsolute(definitions.get(i).getValue());
            symbol.set(Symbol.REDEFINABLE);
            list(symbol);
        }
    }

    /** The temporary label for a use of a numeric one. In plain COFF, its name has no dot, and it is listed at once. */
    Symbol numbered(long number, char mark, int instance) {
        spelling.truncate(0);
        if (!isPlainCoff) {
            spelling.add('.');
        }
        spelling.add('L');
        spelling.addDecimal(number);
        spelling.add(mark);
        spelling.addDecimal(instance);
        Symbol label = get(spelling.array(), 0, spelling.size());
        label.set(Symbol.TEMPORARY);
        return label;
    }

    public Symbol nameless() {
        return new Symbol(Symbol.NAMELESS, Symbol.TEMPORARY);
    }

    /** Makes a symbol the one that its name finds. */
    private void publish(Symbol symbol) {
        names.setValueAt(symbol.name, symbol);
    }

    /** Gives the symbol the next place in the order, unless it has one. */
    public void list(Symbol symbol) {
        if (!symbol.has(Symbol.LISTED)) {
            symbol.set(Symbol.LISTED);
            symbol.index = order.size();
            order.add(symbol);
        }
    }

    /** Gives a symbol the first place in the order. */
    public void moveToFront(Symbol symbol) {
        list(symbol);
        for (int i = symbol.index; i > 0; i--) {
            order.set(i, order.get(i - 1));
            order.get(i).index = i;
        }
        order.set(0, symbol);
        symbol.index = 0;
    }

    /** Lists the named symbols of an expression, from left to right. */
    public void listAllIn(Expression root) {
        if (root.isSymbol() && !root.symbol().isNameless()) {
            list(root.symbol());
            return;
        }
        List<Symbol> waiting = new ArrayList<>();
        addOperands(root, waiting);
        while (!waiting.isEmpty()) {
            Symbol symbol = waiting.remove(waiting.size() - 1);
            if (!symbol.isNameless()) {
                list(symbol);
            } else if (symbol.isFormula() && symbol.expression().isSymbolic() && !symbol.has(Symbol.USED)) {
                symbol.set(Symbol.USED);
                addOperands(symbol.expression(), waiting);
            }
        }
    }

    private static void addOperands(Expression expression, List<Symbol> waiting) {
        if (expression.right() != null) {
            waiting.add(expression.right());
        }
        waiting.add(expression.symbol());
    }

    /** A fresh symbol in the place of an old one, which keeps its value for those that already refer to it. */
    public Symbol replace(Symbol old) {
        Symbol next = old.successor();
        if (old.has(Symbol.LISTED)) {
            order.set(old.index, next);
        }
        old.clear(Symbol.GLOBAL | Symbol.WEAK | Symbol.LISTED);
        old.set(Symbol.REMOVED);
        publish(next);
        return next;
    }

    /** The symbol that now bears this one's name. */
    public Symbol current(Symbol symbol) {
        Symbol current = symbol.isNameless() ? null : names.valueAt(symbol.name);
        return current == null ? symbol : current;
    }

    /** Changes the name under which a symbol is written. */
    public void rename(Symbol symbol, String name) {
        symbol.name = names.intern(name);
    }

    public int listedCount() {
        return order.size();
    }

    public Symbol listed(int index) {
        return order.get(index);
    }

    public String nameOf(Symbol symbol) {
        return symbol.isNameless() ? nameOfNameless : names.nameAt(symbol.name);
    }

    public byte[] nameBytesOf(Symbol symbol) {
        return symbol.isNameless() ? bytesOfNameless : names.bytesAt(symbol.name);
    }

    public boolean startsWithDotL(Symbol symbol) {
        return symbol.isNameless()
                || (names.byteAt(symbol.name, 0) == '.' && names.byteAt(symbol.name, 1) == 'L')
                || (isPlainCoff && NumericLabels.isNumeric(nameOf(symbol)));
    }

    /** The symbol as a message names it. */
    public String describe(Symbol symbol) {
        if (symbol.isNameless()) {
            return symbol.isLabel() ? "'.'" : "the expression";
        }
        String name = nameOf(symbol);
        int mark = Math.max(name.indexOf(NumericLabels.FORWARD_MARK), name.indexOf(NumericLabels.DOLLAR_MARK));
        return mark > 1 ? "local label " + name.substring(name.indexOf('L') + 1, mark) : Text.quote(name);
    }

    private boolean isTemporaryName(byte[] text, int start, int end) {
        if (!otherTemporaryStart.isEmpty()
                && text[start] == otherTemporaryStart.charAt(0)
                && Text.decode(text, start, end).startsWith(otherTemporaryStart)) {
            return true;
        }
        if (temporaryStart != 0) {
            return text[start] == temporaryStart;
        }
        if (end - start < 2) {
            return false;
        }
        if (text[start] == '.') {
            return text[start + 1] == 'L' || (isElf && text[start + 1] == '.');
        }
        return isElf
                && text[start] == '_'
                && text[start + 1] == '.'
                && Text.decode(text, start, end).startsWith("_.L_");
    }

    /** Gives a symbol another name, and leaves its old one free for a new symbol. */
    public void retire(Symbol symbol, String name) {
        names.setValueAt(symbol.name, null);
        rename(symbol, name);
    }
}
