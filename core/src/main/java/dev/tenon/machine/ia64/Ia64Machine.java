package dev.tenon.machine.ia64;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.Emitter;
import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.fixup.FixupKind;
import dev.tenon.assembly.layout.AlignTail;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.machine.common.NopPadding;
import dev.tenon.machine.common.TableMachine;
import dev.tenon.machine.common.TableOptions;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import dev.tenon.target.Features;
import dev.tenon.target.Register;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** IA-64's directives, and the signs that stand around its instructions. */
final class Ia64Machine extends TableMachine {
    private static final int ABI_64 = 0x10;
    private static final int BIG_ENDIAN = 0x08;
    private static final int CONSTANT_GP = 0x40;
    private static final int NO_DESCRIPTORS = 0x80;

    /** A bundle of no-ops, of the template mmi. */
    private static final long[] IDLE = {0x0000_0001_0000_0008L, 0x0004_0000_0000_0200L};

    private final Bundler bundler;
    private final Ia64Operands own;
    private final Cursor cursor;
    private final OperandReader dialect;
    private final Ia64Data data;
    private final Unwind unwind;
    private final Map<Symbol, String> aliases = new HashMap<>();
    private final Map<Section, String> sectionAliases = new HashMap<>();
    private int flags;
    private @Nullable Symbol lastLabel;
    private boolean isInTag;
    private boolean isElsewhere;

    Ia64Machine(Assembly assembly, TableOptions options, Bundler bundler, Ia64Operands operands) {
        super(assembly, options, bundler);
        this.bundler = bundler;
        own = operands;
        cursor = operands.cursor();
        dialect = operands.dialect();
        data = new Ia64Data(assembly, operands);
        Features features = options.features();
        unwind = new Unwind(assembly, operands, bundler, data, features.has("-munwind-check=error"));
        flags = ABI_64 | (features.has("-mbe") ? BIG_ENDIAN : 0);
        flags |= (features.has("-mconstant-gp") ? CONSTANT_GP : 0) | (features.has("-mauto-pic") ? NO_DESCRIPTORS : 0);
    }

    @Override
    public int objectFlags() {
        return flags;
    }

    @Override
    public void instruction(int mnemonicEnd) {
        String name = cursor.slice(cursor.at(), mnemonicEnd);
        if (Ia64Data.isDirective(name)) {
            cursor.moveTo(mnemonicEnd);
            cursor.next();
            data.perform(name);
            cursor.expectEnd();
        } else {
            super.instruction(mnemonicEnd);
            unwind.instructionRead();
        }
    }

    @Override
    public boolean readMark() {
        int mark = cursor.peek();
        if ("{};([]:".indexOf(mark) < 0) {
            return false;
        }
        cursor.skip(1);
        switch (mark) {
            case '{' -> bundler.open();
            case '}' -> bundler.close();
            case ';' -> bundler.dependencies.stopWritten();
            case '[', ']' -> isInTag = mark == '[';
            case '(' -> {
                int predicate = own.readRegister("p").number();
                cursor.expect(')');
                bundler.next.predicate = predicate;
            }
            default -> {
                if (lastLabel == null || cursor.at() < 2 || cursor.peek(-2) != ':') {
                    throw new SourceError(Problem.SYNTAX, "expected a label before the colon");
                }
                lastLabel.bind(Symbol.GLOBAL);
            }
        }
        return true;
    }

    /** A second colon makes a label global. */
    @Override
    public boolean isFormatOfMnemonic(int colon) {
        return colon == cursor.at();
    }

    @Override
    public void labelDefined(Symbol label) {
        lastLabel = label;
        if (label.isLabel() && assembly.currentSection().isCode()) {
            bundler.attach(label, isInTag);
        }
    }

    @Override
    public boolean readTerm(Expression result) {
        return own.readTerm(result);
    }

    @Override
    public boolean standsForRegister(Symbol symbol) {
        return symbol.isAbsolute()
                && !Ia64Operands.registerOf(symbol.value()).bank().isEmpty();
    }

    @Override
    public void valueAssigned(Symbol symbol) {
        if (standsForRegister(symbol)) {
            symbol.set(Symbol.TEMPORARY);
        }
    }

    @Override
    public void dataComing() {
        data.listComing();
        finishInstructions();
    }

    @Override
    public void fillComing() {
        finishInstructions();
    }

    @Override
    public void originComing() {
        finishInstructions();
        unwind.originComing();
    }

    @Override
    public void sectionLeaving() {
        finishInstructions();
    }

    @Override
    public void finishInstructions() {
        if (!isElsewhere) {
            bundler.flush();
        }
    }

    @Override
    public void inputEnded() {
        bundler.flush();
        unwind.requireClosed();
    }

    @Override
    public void layoutEnded() {
        unwind.linkTables();
        assembly.addSymbolAdjustment(() -> aliases.forEach(assembly.symbols()::rename));
        sectionAliases.forEach(assembly.sections()::rename);
    }

    @Override
    public boolean readsAllValues() {
        return true;
    }

    @Override
    public boolean storeSuffixedValue(int size) {
        return data.storeValue(size);
    }

    @Override
    public FixupKind dataFixup(int size) {
        return data.fixup(size, "");
    }

    @Override
    public FixupKind sectionOffsetFixup(int size) {
        return data.fixup(size, "secrel");
    }

    @Override
    public byte[] floatBytes(BigInteger bits, int size, Emitter emitter) {
        return data.bytesOf(bits, size);
    }

    @Override
    public AlignTail codePadding(int power, long mostPadding) {
        Bytes idle = new Bytes();
        idle.addInteger(IDLE[0], Long.BYTES, false);
        idle.addInteger(IDLE[1], Long.BYTES, false);
        return new NopPadding(power, mostPadding, new NopPadding.Filler(idle.toArray(), 31), assembly.position());
    }

    @Override
    public void alignCode(int power, long mostPadding, Subsection here) {
        bundler.aligning(power);
        super.alignCode(power, mostPadding, here);
    }

    @Override
    protected Directive directive(String name) {
        if (name.startsWith("x")) {
            return () -> elsewhere(name.substring(1));
        }
        return switch (name) {
            case "mii", "mlx", "mmi", "mfi", "mmf", "mib", "mbb", "bbb", "mmb", "mfb" ->
                () -> bundler.chooseTemplate(name);
            case "auto", "explicit", "default" -> () -> bundler.dependencies.chooseMode(name);
            case "2byte", "4byte", "8byte" -> () -> data.perform("data" + name.charAt(0) + ".ua");
            case "rotr", "rotf", "rotp" -> () -> own.nameRotating(name.substring("rot".length()));
            case "msb", "lsb" -> () -> data.chooseOrder(name.equals("msb"));
            case "regstk" -> this::registerStack;
            case "psr" -> this::model;
            case "radix" -> this::radix;
            case "alias", "secalias" -> () -> alias(name.equals("secalias"));
            case "pred.safe_across_calls" -> () -> bundler.dependencies.safeAcrossCalls = mask(predicates());
            case "pred.rel" -> () -> relate(relation());
            case "pred.rel.mutex", "pred.rel.imply", "pred.rel.clear" ->
                () -> relate(name.substring("pred.rel.".length()));
            default -> () -> unwind.perform(name);
        };
    }

    private String nameOrString() {
        return cursor.next() == '"' ? Text.decode(dialect.string()) : dialect.name();
    }

    /** Stores data in another section, and leaves the instructions of this one waiting. */
    private void elsewhere(String directive) {
        String name = nameOrString();
        Section section = assembly.sections().find(name);
        if (section == null) {
            throw new SourceError(Problem.DIRECTIVE, "there is no section " + Text.quote(name) + " yet");
        }
        cursor.expect(',');
        Subsection here = assembly.sections().current();
        isElsewhere = true;
        assembly.sections().enter(section.subsection(0));
        try {
            data.perform(directive);
        } finally {
            assembly.sections().enter(here);
            isElsewhere = false;
        }
    }

    private void registerStack() {
        own.startStatement();
        Kinds.Frame frame = new Kinds.Frame();
        if (frame.parse(own, 0) < 0) {
            throw new SourceError(Problem.OPERANDS, "expected " + frame.describe(0));
        }
        own.takeFrame();
    }

    private void model() {
        do {
            switch (cursor.word()) {
                case "lsb" -> flags &= ~BIG_ENDIAN;
                case "msb" -> flags |= BIG_ENDIAN;
                case "abi32" -> flags &= ~ABI_64;
                case "abi64" -> flags |= ABI_64;
                default -> throw new SourceError(Problem.DIRECTIVE, "expected lsb, msb, abi32 or abi64");
            }
        } while (cursor.accept(','));
    }

    private void radix() {
        if (!Text.hasWord("c c#", Text.lower(cursor.word()))) {
            throw new SourceError(Problem.UNSUPPORTED, "the only radix is C");
        }
    }

    private void alias(boolean isOfSection) {
        String name = nameOrString();
        cursor.expect(',');
        String other = Text.decode(dialect.string());
        Section section = assembly.sections().find(name);
        if (!isOfSection) {
            aliases.put(assembly.symbols().get(name), other);
        } else if (section != null) {
            sectionAliases.put(section, other);
        } else {
            throw new SourceError(Problem.DIRECTIVE, "there is no section " + Text.quote(name) + " yet");
        }
    }

    private String relation() {
        cursor.accept('@');
        String name = nameOrString();
        cursor.accept(',');
        return name;
    }

    private List<Integer> predicates() {
        List<Integer> numbers = new ArrayList<>();
        while (!cursor.atEnd()) {
            int first = predicate();
            int last = cursor.accept('-') ? predicate() : first;
            for (int number = first; number <= last; number++) {
                numbers.add(number);
            }
            cursor.accept(',');
        }
        return numbers;
    }

    private int predicate() {
        Expression value = new Expression();
        dialect.term(value);
        Register register = Ia64Operands.registerOf(value);
        if (!register.bank().equals("p")) {
            throw new SourceError(Problem.OPERANDS, "expected a predicate register");
        }
        return register.number();
    }

    private static long mask(List<Integer> predicates) {
        long mask = 0;
        for (int predicate : predicates) {
            mask |= 1L << predicate;
        }
        return mask;
    }

    private void relate(String relation) {
        List<Integer> predicates = predicates();
        if (relation.equals("clear")) {
            bundler.dependencies.forget(predicates.isEmpty() ? -1 : mask(predicates), true, true);
        } else if (relation.equals("mutex") && predicates.size() > 1) {
            bundler.dependencies.declareExclusive(mask(predicates));
        } else if (relation.equals("imply") && predicates.size() == 2) {
            bundler.dependencies.declareImplied(predicates.get(0), predicates.get(1));
        } else {
            throw new SourceError(
                    Problem.DIRECTIVE, "expected clear, mutex with several predicates, or imply with two");
        }
    }
}
