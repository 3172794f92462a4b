package dev.tenon.dialect.gnu.expression;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.DirectiveReader;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.expression.FloatFormat;
import dev.tenon.assembly.expression.Operator;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.symbol.NumericLabels;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.dialect.gnu.directive.CommonDirectives;
import dev.tenon.dialect.gnu.scan.Inputs;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import java.math.BigInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The operands of GNU syntax, for its own directives and for the machine's. */
public final class GnuOperands implements DirectiveReader {
    private final Assembly assembly;
    private final Cursor cursor;
    private final Literals literals;
    private final Terms terms;
    private final ExpressionParser parser;
    private final FloatReader floats;
    private final Definitions definitions;
    private final Inputs inputs;
    private final NumericLabels numericLabels;
    private final Expression scratch = new Expression();
    private final Expression subtracted = new Expression();
    private @Nullable CExpressionParser cParser;
    private Consumer<String> directives = name -> {};

    public GnuOperands(Assembly assembly, Inputs inputs, NumericLabels numericLabels) {
        this.assembly = assembly;
        this.inputs = inputs;
        this.numericLabels = numericLabels;
        cursor = assembly.cursor();
        literals = new Literals(assembly, inputs);
        terms = new Terms(assembly, literals, numericLabels);
        parser = new ExpressionParser(assembly, terms, literals);
        floats = new FloatReader(assembly, literals);
        definitions = new Definitions(assembly, parser, terms);
    }

    /** A late-bound symbol that is written to the object has the value that it would have at the end. */
    public void endLateBinding() {
        terms.placeLateLocationCounter();
    }

    /** The directives are made after this, since they read their operands through it. */
    public void lend(Consumer<String> ownDirectives) {
        directives = ownDirectives;
    }

    @Override
    public void label(Symbol symbol) {
        definitions.label(symbol);
    }

    @Override
    public NumericLabels numericLabels() {
        return numericLabels;
    }

    @Override
    public void skipRestOfLine() {
        inputs.top().skipRestOfLine();
    }

    @Override
    public void perform(String directive) {
        directives.accept(directive);
    }

    @Override
    public void switchTo(Subsection subsection) {
        assembly.machine().sectionLeaving();
        assembly.sections().switchTo(subsection);
    }

    public Definitions definitions() {
        return definitions;
    }

    @Override
    public Cursor cursor() {
        return cursor;
    }

    @Override
    public int symbolsRead() {
        return terms.symbolsRead();
    }

    /** Until this is called with null, reading makes no symbols, and refuses the names that the predicate picks. */
    public void readOnTrial(@Nullable Predicate<String> isRegister) {
        terms.setTrial(isRegister);
    }

    @Override
    public void expression(Expression result) {
        parser.parse(result);
    }

    @Override
    public void expressionAsInC(Expression result) {
        if (cParser == null) {
            cParser = new CExpressionParser(assembly, this);
        }
        cParser.parse(result);
    }

    @Override
    public Expression expression() {
        Expression result = new Expression();
        parser.parse(result);
        if (result.isAbsent()) {
            throw cursor.expected("an expression");
        }
        return result;
    }

    /** Reads an expression and works out as much of it as can be known now. */
    public Expression simplified() {
        Expression result = expression();
        assembly.evaluator().simplify(result);
        return result;
    }

    @Override
    public long constant() {
        int start = cursor.at();
        parser.parse(scratch);
        if (scratch.isSymbolic()) {
            assembly.evaluator().simplify(scratch);
        }
        if (scratch.isBig()) {
            throw cursor.errorFrom(Problem.OUT_OF_RANGE, start, "this number does not fit in 64 bits");
        }
        if (scratch.isSymbolic()) {
            throw cursor.errorFrom(
                    Problem.EXPRESSION,
                    start,
                    "this value must be a number that is known by now"
                            + "\nit uses a symbol that is defined later or elsewhere, or a distance across padding or code whose size is not settled");
        }
        return scratch.addend();
    }

    @Override
    public long requiredConstant() {
        if (cursor.atEnd() || cursor.peek() == ',') {
            throw cursor.expected("an expression");
        }
        return constant();
    }

    @Override
    public long optionalConstant(long otherwise) {
        return cursor.accept(',') ? constant() : otherwise;
    }

    @Override
    public void enlist(Expression expression) {
        if (expression.isSymbolic()) {
            assembly.symbols().listAllIn(expression);
        }
    }

    @Override
    public byte[] string() {
        Bytes bytes = new Bytes();
        literals.string(bytes);
        return bytes.toArray();
    }

    @Override
    public void string(Bytes out) {
        literals.string(out);
    }

    @Override
    public String text() {
        int start = cursor.at();
        String text = Text.decode(string());
        if (text.indexOf(0) >= 0) {
            throw cursor.errorFrom(
                    Problem.DIRECTIVE, Math.min(start, cursor.at()), "this string cannot hold a zero byte");
        }
        return text;
    }

    @Override
    public String name() {
        int start = cursor.at();
        String name = cursor.next() == '"' ? terms.quotedName() : cursor.startsName(cursor.peek()) ? cursor.word() : "";
        if (name.isEmpty()) {
            cursor.moveTo(start);
            throw cursor.expected("a symbol's name");
        }
        return name;
    }

    /** Makes the result stand for a symbol, as its name in an expression would. */
    public void refer(Symbol symbol, Expression result) {
        terms.refer(symbol, result);
    }

    @Override
    public void skipName() {
        if (cursor.startsName(cursor.next())) {
            cursor.moveTo(cursor.nameEnd());
        } else {
            name();
        }
    }

    @Override
    public Symbol symbol() {
        Symbol symbol;
        if (cursor.startsName(cursor.next())) {
            int start = cursor.at();
            cursor.moveTo(cursor.nameEnd());
            symbol = assembly.symbols().get(cursor.text(), start, cursor.at());
        } else {
            symbol = assembly.symbols().get(name());
        }
        symbol.clear(Symbol.WEAK_TARGET);
        return symbol;
    }

    @Override
    public void forEachSymbol(Consumer<Symbol> action) {
        do {
            Symbol symbol = symbol();
            assembly.symbols().list(symbol);
            action.accept(symbol);
        } while (cursor.accept(',') && !cursor.atEnd());
    }

    @Override
    public Symbol fresh(Symbol symbol) {
        return definitions.fresh(symbol);
    }

    @Override
    public Symbol assign(String name) {
        return definitions.assign(name, Definitions.Binding.REDEFINABLE);
    }

    public byte[] floatBytes(FloatFormat format) {
        return floats.read(format);
    }

    @Override
    public BigInteger floatBits(FloatFormat format) {
        return floats.bits(format);
    }

    @Override
    public void floats(FloatFormat format) {
        if (cursor.atEnd()) {
            return;
        }
        assembly.emitter().refuseInEmptySection();
        assembly.machine().dataComing();
        do {
            assembly.emitter().bytes().add(floats.read(format));
        } while (cursor.accept(','));
    }

    @Override
    public void term(Expression result) {
        terms.read(cursor.next(), result);
    }

    @Override
    public void combine(Expression left, Operator operator, @Nullable Expression right) {
        parser.combine(left, operator, right);
    }

    @Override
    public void replaceExpressions(@Nullable Consumer<Expression> reader) {
        parser.replacement = reader;
    }

    @Override
    public @Nullable Operator operator() {
        return parser.readOperator(cursor.next());
    }

    @Override
    public void integers(int size) {
        assembly.machine().integersComing(size);
        if (cursor.atEnd()) {
            return;
        }
        Machine machine = assembly.machine();
        machine.dataComing();
        boolean suffixed = cursor.holds(assembly.syntax().dataMark()) || machine.readsAllValues();
        do {
            if (!suffixed || !machine.storeSuffixedValue(size)) {
                assembly.emitter().value(storedValue(), size);
            }
        } while (cursor.accept(','));
    }

    /** A name, less any that follows it after a minus sign at {@code middle}. The result is an object that is reused. */
    public Expression distance(byte[] text, int start, int middle, int end) {
        terms.refer(assembly.symbols().get(text, start, middle), scratch);
        if (end > middle) {
            terms.refer(assembly.symbols().get(text, middle + 1, end), subtracted);
            parser.combine(scratch, Operator.SUBTRACT, subtracted);
        }
        return scratch;
    }

    /** Reads a value of data into an object that is reused. */
    public Expression storedValue() {
        parser.parse(scratch);
        if (scratch.isAbsent()) {
            assembly.diagnostics()
                    .warning(Problem.EXPRESSION, cursor.at(), cursor.at(), "a value is missing; 0 is stored");
            scratch.setConstant(0);
        }
        return scratch;
    }

    @Override
    public void common(int sectionIndex, Supplier<Subsection> home) {
        new CommonDirectives(assembly, this)
                .declare(false, false, home)
                .details()
                .setCommonIndex(sectionIndex);
    }
}
