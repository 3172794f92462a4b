package dev.tenon.machine.x86;

import dev.tenon.assembly.Assembly;
import dev.tenon.isa.match.StatementCache;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads one statement of GNU source: its prefixes, its mnemonic and its operands; and has it stored. */
final class Statements {
    /** The bytes that a statement without symbols came to. */
    private static final class Remembered {
        final Code code = new Code();

        @Nullable
        Mode mode;
    }

    private final X86Machine machine;
    private final Assembly assembly;
    private final Cursor cursor;
    private final OperandText text;
    private final Instruction instruction;
    private final Code code = new Code();
    private final AttOperands att;
    private final IntelOperands intel;
    private final Output output;
    private final StatementCache<Remembered> cache = new StatementCache<>(Remembered::new);
    private final boolean mayRemember;
    private final @Nullable Rewrites rewrites;
    private final @Nullable Lints lints;
    private final UnaryOperator<String> howToAllow = Statements::howToAllow;
    private Translator translator;

    Statements(X86Machine machine, OperandText text, IntelExpressions expressions) {
        this.machine = machine;
        this.text = text;
        assembly = machine.assembly;
        cursor = text.cursor;
        instruction = text.instruction;
        att = new AttOperands(text, instruction);
        intel = new IntelOperands(text, expressions, instruction);
        output = new Output(machine, instruction, code);
        mayRemember = !machine.options.watchesInstructions();
        rewrites = machine.options.rewritesInstructions() ? new Rewrites(machine.options, instruction) : null;
        lints = assembly.settings().lint() ? new Lints(assembly) : null;
        translator = newTranslator();
    }

    /** Makes statements be matched anew, since something that their bytes depend on has changed. */
    void modeChanged() {
        translator = newTranslator();
    }

    void assemble() {
        Remembered known = mayRemember ? cache.find(cursor) : null;
        if (known != null && known.mode == translator.mode) {
            output.store(known.code);
            cursor.moveTo(cursor.end());
            return;
        }
        int namesRead = text.dialect.symbolsRead() + text.equatesRead;
        long reports = assembly.diagnostics().count();
        try {
            translate();
        } finally {
            reportWarnings();
        }
        boolean plain = code.holeCount == 0
                && !machine.endsInData()
                && instruction.warnings.isEmpty()
                && reports == assembly.diagnostics().count();
        Remembered place = mayRemember && plain && namesRead == text.dialect.symbolsRead() + text.equatesRead
                ? cache.claim()
                : null;
        if (place != null) {
            place.mode = translator.mode;
            place.code.copy(code);
        }
    }

    private void reportWarnings() {
        for (int i = 0; i < instruction.warnings.size(); i++) {
            assembly.diagnostics().warning(Problem.INSTRUCTION, instruction.warnings.get(i));
        }
    }

    /** The directive .insn. */
    void compose() {
        instruction.reset();
        instruction.isComposed = true;
        try {
            readLeadingPrefixes();
            InsnHead head = new InsnHead(text);
            for (Operand operand : instruction.operands) {
                operand.isSigned = false;
            }
            if (cursor.accept(',')) {
                readOperandList(translator.mnemonic(".insn"));
            }
            cursor.expectEnd();
            new Insn(head, instruction, translator.mode).encode(translator.encoder, code);
            output.storeComposed(translator.mode);
            machine.laterFormUsed(true);
        } finally {
            instruction.isComposed = false;
            reportWarnings();
        }
    }

    private void readLeadingPrefixes() {
        while (true) {
            readPseudoPrefixes();
            int end = cursor.nameEnd();
            Mnemonic word = translator.mnemonic(cursor.text(), cursor.at(), end);
            if (word.prefix() == Prefixes.NONE) {
                return;
            }
            instruction.prefixes.add(word.name(), prefixOf(word, true));
            cursor.moveTo(end);
        }
    }

    private Translator newTranslator() {
        X86Options options = machine.options;
        return new Translator(options.architecture, machine.mode(), instruction, code, options.choices, machine.checks);
    }

    /** Whether the statement at the cursor has a form. Nothing is stored. */
    boolean takes() {
        Mnemonic mnemonic = prefixedMnemonic();
        readOperands(mnemonic);
        return translator.takes(mnemonic);
    }

    private Mnemonic prefixedMnemonic() {
        instruction.reset();
        Mnemonic mnemonic = mnemonic();
        while (mnemonic.prefix() != Prefixes.NONE && !cursor.atEnd()) {
            instruction.prefixes.add(mnemonic.name(), prefixOf(mnemonic, true));
            cursor.accept('/');
            boolean dotted = mnemonic.name().contains(".");
            mnemonic = mnemonic();
            if (dotted
                    && mnemonic.name().length() == "rex.w".length()
                    && mnemonic.whole().length == 0
                    && mnemonic.suffix() == Suffix.SHORT) {
                throw new SourceError(
                        Problem.INSTRUCTION,
                        "after a REX prefix with a dot, GNU as misreads " + mnemonic.name()
                                + " as another mnemonic\nwrite the prefix as rex64, rexx, rexy or rexz, or as a statement of its own");
            }
        }
        return mnemonic;
    }

    private void readOperands(Mnemonic mnemonic) {
        if (cursor.peek() == ',' && mnemonic.jumps()) {
            branchHint();
        }
        if (cursor.next() == '{' && mnemonic.takesDefaultFlags()) {
            cursor.skip(1);
            instruction.defaultFlags = text.defaultFlags();
        }
        if (!cursor.atEnd()) {
            readOperandList(mnemonic);
            cursor.expectEnd();
        }
    }

    private void readOperandList(Mnemonic mnemonic) {
        if (translator.mode.intel) {
            intel.read(mnemonic, translator.mode);
        } else {
            att.read();
        }
    }

    private static String howToAllow(String feature) {
        return "allow it with .arch " + (Processor.CATALOGUE.hasProcessor(feature) ? "" : ".") + feature
                + ", or with -march";
    }

    private void translate() {
        Mnemonic mnemonic = prefixedMnemonic();
        if (mnemonic.prefix() != Prefixes.NONE && !mnemonic.isAvailable()) {
            output.storePrefix(prefixOf(mnemonic, false));
            return;
        }
        readOperands(mnemonic);
        translator.match(mnemonic, howToAllow);
        if (lints != null) {
            lints.check(instruction, mnemonic, translator.mode);
        }
        // GNU as looks at names again in Intel syntax, and when it falls back on a suffix, as for movq with general
        // registers.
        boolean looksAgain =
                translator.mode.intel || (instruction.suffix != Suffix.NONE && mnemonic.whole().length > 0);
        for (int i = 0; looksAgain && i < instruction.count; i++) {
            Operand operand = instruction.operands[i];
            if (translator.mode.intel || (operand.isMemory() && Chars.startsName(cursor.text()[operand.start]))) {
                text.dialect.enlist(operand.value);
            }
        }
        if (rewrites != null) {
            rewrites.apply(translator);
        }
        output.store(translator);
        if (instruction.hasRex2 || instruction.template().isMarked(Mark.LATER)) {
            machine.laterFormUsed(instruction.hasRex2 || instruction.template().isMarked(Mark.PROMOTED));
        }
    }

    private void readPseudoPrefixes() {
        while (cursor.accept('{')) {
            int start = cursor.at() - 1;
            String word = Text.lower(cursor.word());
            cursor.expect('}');
            if (!choose(word)) {
                throw cursor.errorFrom(Problem.SYNTAX, start, "unknown pseudo-prefix " + Text.quote("{" + word + "}"));
            }
        }
    }

    private Mnemonic mnemonic() {
        readPseudoPrefixes();
        int start = cursor.at();
        int end = cursor.nameEnd();
        while (cursor.text()[end] == '-' && end > start) {
            cursor.moveTo(end + 1);
            end = cursor.nameEnd();
        }
        cursor.moveTo(end);
        Mnemonic mnemonic = translator.mnemonic(cursor.text(), start, end);
        if (!mnemonic.isKnown()) {
            mnemonic = withoutChoice(start, mnemonic.name());
        }
        int after = cursor.peek();
        if (after != ' '
                && after != Cursor.END
                && after != ','
                && (after != '/' || mnemonic.prefix() == Prefixes.NONE)) {
            throw cursor.expected("a space after the mnemonic");
        }
        return mnemonic;
    }

    /** Reads a mnemonic that ends in .s, .d8 or .d32, which are older ways to write pseudo-prefixes. */
    private Mnemonic withoutChoice(int start, String name) {
        int dot = name.lastIndexOf('.');
        String ending = name.substring(dot + 1);
        Mnemonic mnemonic = translator.mnemonic(name.substring(0, Math.max(0, dot)));
        if (mnemonic.isKnown()
                && Text.hasWord("s d8 d32", ending)
                && choose(ending.equals("s") ? "" : ending.replace("d", "disp"))) {
            instruction.direction = ending.equals("s") ? Instruction.Direction.SWAPPED : instruction.direction;
            return mnemonic;
        }
        if (name.isEmpty()) {
            throw cursor.expected("an instruction");
        }
        throw cursor.errorFrom(Problem.UNKNOWN_INSTRUCTION, start, "unknown instruction " + Text.quote(name));
    }

    private boolean choose(String word) {
        switch (word) {
            case "disp8" -> instruction.displacementSize = 1;
            case "disp16" -> instruction.displacementSize = 2;
            case "disp32" -> instruction.displacementSize = 4;
            case "load" -> instruction.direction = Instruction.Direction.LOAD;
            case "store" -> instruction.direction = Instruction.Direction.STORE;
            case "vex", "vex2" -> instruction.scheme = Instruction.Scheme.VEX;
            case "vex3" -> instruction.scheme = Instruction.Scheme.VEX_3;
            case "evex" -> instruction.scheme = Instruction.Scheme.EVEX;
            case "rex" -> instruction.wantsRex = true;
            case "rex2" -> instruction.wantsRex2 = allowApx(word);
            case "nf" -> instruction.keepsFlags = allowApx(word);
            case "noimm8s" -> instruction.wantsFullImmediate = true;
            case "nooptimize" -> instruction.mayOptimize = false;
            default -> {
                return word.isEmpty();
            }
        }
        return !word.equals("rex") || translator.mode.isLong();
    }

    private boolean allowApx(String word) {
        if (!translator.mode.isLong() || !translator.mode.has("apx_f")) {
            throw new SourceError(Problem.UNAVAILABLE, "{" + word + "} needs 64-bit code, and a processor with apx_f");
        }
        instruction.mayNeedApx = true;
        return true;
    }

    private int prefixOf(Mnemonic mnemonic, boolean beforeInstruction) {
        Mode mode = translator.mode;
        String name = mnemonic.name();
        int named = Text.hasWord("data16 addr16 word aword", name)
                ? 2
                : Text.hasWord("data32 addr32 dword adword", name) ? 4 : 0;
        boolean absent = mode.isLong() ? Text.hasWord("addr16 aword data32 dword es ss", name) : name.startsWith("rex");
        String feature =
                switch (name) {
                    case "xacquire", "xrelease" -> "hle";
                    case "bnd" -> "mpx";
                    case "notrack" -> "ibt";
                    default -> named != 0 || Text.hasWord("fs gs", name) ? "i386" : "";
                };
        // GNU as holds only a prefix that stands alone to the chosen processor.
        if (absent || (!beforeInstruction && !feature.isEmpty() && !mode.has(feature))) {
            throw new SourceError(
                    Problem.UNAVAILABLE,
                    "the prefix " + name
                            + (absent ? " does not exist in " + mode.size * 8 + "-bit code" : " needs " + feature));
        }
        if (beforeInstruction && named == mode.size) {
            throw new SourceError(
                    Problem.INSTRUCTION,
                    "the prefix " + name + " would change nothing in " + mode.size * 8 + "-bit code");
        }
        if (!beforeInstruction && named != 0) {
            machine.checks.warnUnlessQuiet(
                    instruction,
                    "the prefix " + name + " stands alone, so the next instruction is encoded as if it were not there");
        }
        return mnemonic.prefix();
    }

    private void branchHint() {
        cursor.skip(1);
        boolean taken = cursor.acceptWord("pt");
        if (!taken && !cursor.acceptWord("pn")) {
            throw cursor.expected("pt or pn");
        }
        instruction.prefixes.add(Prefixes.ofSegment(taken ? Register.DS : Register.CS));
    }
}
