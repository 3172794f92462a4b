package dev.tenon.dialect.gnu;

import static java.util.Objects.requireNonNull;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.IntegerDirective;
import dev.tenon.assembly.Machine;
import dev.tenon.assembly.MachineOptions;
import dev.tenon.assembly.MriMachine;
import dev.tenon.assembly.OutsideNames;
import dev.tenon.assembly.Surveyor;
import dev.tenon.assembly.object.ObjectFile;
import dev.tenon.assembly.symbol.NumericLabels;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.debug.CallFrames;
import dev.tenon.debug.DebugOptions;
import dev.tenon.debug.LineTable;
import dev.tenon.debug.Stabs;
import dev.tenon.dialect.gnu.directive.Bundles;
import dev.tenon.dialect.gnu.directive.CommonDirectives;
import dev.tenon.dialect.gnu.directive.DataDirectives;
import dev.tenon.dialect.gnu.directive.FileDirectives;
import dev.tenon.dialect.gnu.directive.FrameDirectives;
import dev.tenon.dialect.gnu.directive.LineDirectives;
import dev.tenon.dialect.gnu.directive.LinkerDirectives;
import dev.tenon.dialect.gnu.directive.MessageDirectives;
import dev.tenon.dialect.gnu.directive.PaddingDirectives;
import dev.tenon.dialect.gnu.directive.StabDirectives;
import dev.tenon.dialect.gnu.directive.StandardSections;
import dev.tenon.dialect.gnu.directive.SymbolDirectives;
import dev.tenon.dialect.gnu.expression.Definitions;
import dev.tenon.dialect.gnu.expression.GnuOperands;
import dev.tenon.dialect.gnu.expression.Literals;
import dev.tenon.dialect.gnu.hint.Hints;
import dev.tenon.dialect.gnu.hint.Lints;
import dev.tenon.dialect.gnu.listing.Listing;
import dev.tenon.dialect.gnu.listing.ListingDirectives;
import dev.tenon.dialect.gnu.listing.ListingOptions;
import dev.tenon.dialect.gnu.listing.ListingPages;
import dev.tenon.dialect.gnu.listing.ListingWriter;
import dev.tenon.dialect.gnu.listing.SymbolListing;
import dev.tenon.dialect.gnu.macro.ConditionalDirectives;
import dev.tenon.dialect.gnu.macro.Conditionals;
import dev.tenon.dialect.gnu.macro.Macros;
import dev.tenon.dialect.gnu.mri.Host;
import dev.tenon.dialect.gnu.mri.MriReader;
import dev.tenon.dialect.gnu.scan.Inputs;
import dev.tenon.dialect.gnu.scan.MultibyteCheck;
import dev.tenon.dialect.gnu.scan.Scrubber;
import dev.tenon.dialect.gnu.ti.TiReader;
import dev.tenon.guess.Lookalikes;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.diagnostics.Spelling;
import dev.tenon.source.text.ByteScan;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Chars;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.FileSource;
import dev.tenon.source.text.Memory;
import dev.tenon.source.text.Place;
import dev.tenon.source.text.SourceFile;
import dev.tenon.source.text.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads GNU assembly source, statement by statement, into an assembly. */
public final class GnuReader {
    private final Assembly assembly;
    private final GnuOptions options;
    private final Cursor cursor;
    private final Conditionals conditionals;
    private final Inputs inputs;
    private final NumericLabels numericLabels;
    private final GnuOperands operands;
    private final Machine machine;
    private final Words words;
    private final DataLines dataLines;
    private final Macros macros;
    private final LineTable lines;
    private final FileDirectives files;
    private final Listing listing;
    private final Stabs stabs;
    private final Bundles bundles;
    private final FileSource source;
    private final @Nullable OutsideNames outside;
    private final @Nullable Surveyor surveyor;
    private final Hints hints;
    private final @Nullable Lints lints;

    /** Whether any option needs a look at every statement. */
    private final boolean observed;

    private final boolean bareLabels;
    private final boolean bareDirectives;
    private final boolean ownStatements;
    private final boolean algebraic;

    /** Null but for a machine that is written in TI's language. */
    private final @Nullable TiReader ti;

    /** Made when the source first has a line in MRI's syntax. */
    private @Nullable MriReader mri;

    public GnuReader(
            Assembly assembly,
            MachineOptions machineOptions,
            GnuOptions options,
            DebugOptions debug,
            FileSource source) {
        this.assembly = assembly;
        this.options = options;
        cursor = assembly.cursor();
        words = new Words(assembly.syntax());
        conditionals = new Conditionals(assembly);
        inputs = new Inputs(assembly, new Scrubber(assembly, assembly.syntax()), conditionals);
        numericLabels = new NumericLabels(assembly.symbols());
        operands = new GnuOperands(assembly, inputs, numericLabels);
        machine = machineOptions.start(assembly, operands);
        assembly.setMachine(machine);
        bareLabels = assembly.syntax().bareLabels();
        bareDirectives = assembly.syntax().bareDirectives();
        ownStatements = assembly.syntax().ownStatements();
        algebraic = assembly.syntax().algebraic();
        lines = new LineTable(assembly, debug);
        CallFrames frames = new CallFrames(assembly, debug);
        assembly.addGeneratedSections(lines);
        hints = new Hints(assembly, operands, name -> words.directiveNames().contains(name));
        assembly.diagnostics().adviseWith(hints);
        lints = assembly.settings().lint() ? new Lints(assembly, hints) : null;
        assembly.beforeEachInstruction(lints == null ? lines::instructionComing : this::lintedInstructionComing);
        assembly.addGeneratedSections(frames);
        this.source = source;
        outside = assembly.outsideNames();
        surveyor = assembly.surveyor();

        dataLines = new DataLines(assembly, words, operands);
        bundles = new Bundles(assembly, operands);
        listing = new Listing(assembly, options.listing, inputs, conditionals);
        if (options.listing.isWanted()) {
            operands.definitions().reportTo(listing);
        }
        observed = lints != null
                || options.listing.isWanted()
                || assembly.settings().mapsLines()
                || surveyor != null
                || options.multibyte == GnuOptions.Multibyte.WARN;
        files = new FileDirectives(assembly, operands, inputs, source, options.includeDirectories);
        stabs = new Stabs(assembly, debug, lines, files::sourceName);
        assembly.addGeneratedSections(stabs);
        macros = new Macros(assembly, inputs, operands, words, files::lineMarker, options.alternateMacros);
        machine.directives().forEach(words::add);
        ti = assembly.syntax().tiLanguage()
                ? new TiReader(assembly, inputs, operands, macros, files, this::define)
                : null;
        if (ti != null) {
            ti.directives().forEach(words::add);
        }
        assembly.format().directives(operands).forEach(words::add);
        words.add(new DataDirectives(assembly, operands));
        words.add(new LineDirectives(assembly, operands, lines, files, listing));
        words.add(new SymbolDirectives(assembly, operands));
        words.add(new StandardSections(assembly.sections(), operands));
        words.add(new PaddingDirectives(assembly, operands));
        words.add(new FrameDirectives(assembly, operands, frames));
        words.add(new ConditionalDirectives(assembly, operands, conditionals));
        words.add(macros);
        words.add(files);
        words.add(new CommonDirectives(assembly, operands));
        words.add(new LinkerDirectives(assembly, operands));
        words.add(new MessageDirectives(assembly, operands, this::readMri));
        words.add(new ListingDirectives(assembly, operands, listing));
        words.add(new StabDirectives(assembly, operands, stabs));
        words.add(bundles);
        operands.lend(name -> words.overridden(name).run());
    }

    /** The names of all directives, with their dots. */
    public List<String> directiveNames() {
        return words.directiveNames();
    }

    /** The files that the source has included, in order. */
    public List<String> includedFiles() {
        return files.included();
    }

    public void read(SourceFile file) {
        if (files.hasEnded()) {
            return;
        }
        inputs.pushFile(file, Place.NOWHERE);
        if (assembly.settings().lint()) {
            new PreprocessorLint(file).check(assembly);
        }
        stabs.fileComing(file.name());
        if (ti != null) {
            ti.fileComing(file.name());
        }
        boolean finished = false;
        while (!finished) {
            // The handler is set up once for each error, not once for each statement, which natively is costly.
            try {
                readMri();
                readTi();
                readStatements();
                finished = true;
            } catch (SourceError error) {
                hints.report(error);
            }
        }
        assembly.lineMap().end();
        machine.inputEnded();
        Memory.setAside(file.content());
    }

    /** Call after the last file. */
    public void end() {
        conditionals.requireClosed(0, "the source ends");
        if (mri != null) {
            mri.end();
        }
        if (ti != null) {
            ti.end();
        }
        operands.endLateBinding();
        assembly.format().sourceEnded();
        bundles.requireUnlocked();
        listing.end();
        hints.sourceEnded();
    }

    /** The listing that the options ask for, with the source's name in the heading of each page. */
    public byte[] listing(ObjectFile object, String sourceName) {
        ListingOptions choices = options.listing;
        int height = choices.has('n') ? 0 : listing.pageHeight();
        ListingPages pages = new ListingPages(
                assembly.syntax().listingName() + " " + sourceName, height, listing.lines(), assembly.limits());
        if (choices.has('l')) {
            new ListingWriter(
                            listing,
                            choices,
                            pages,
                            assembly.diagnostics().reports(),
                            source,
                            assembly.syntax().listingWord())
                    .write();
        }
        if (choices.has('s')) {
            new SymbolListing(listing, pages)
                    .write(object.symbols(), assembly.conventions().object().format());
        }
        return pages.out().toArray();
    }

    /** Reads for as long as the source is in MRI's syntax. */
    private void readMri() {
        MriMachine mode = machine.mri();
        if (mode != null && mode.isMri()) {
            mri = mri != null ? mri : new MriReader(assembly, inputs, operands, new MriHost(), mode);
            mri.read();
            cursor.moveTo(cursor.end());
        }
    }

    private void readTi() {
        while (ti != null && inputs.nextStatement()) {
            if (observed) {
                observe();
            }
            ti.substitute();
            if (conditionals.isSkipping()) {
                skippedStatement();
            } else {
                ti.statement(this::statementWithColons);
            }
        }
    }

    private final class MriHost implements Host {
        private Words.Word wordOf(String name) {
            byte[] text = Text.encode("." + name);
            return words.find(text, 0, text.length);
        }

        @Override
        public @Nullable Directive directive(String name) {
            return wordOf(name).directive;
        }

        @Override
        public boolean isConditional(String name) {
            return wordOf(name).conditional;
        }

        @Override
        public boolean isSkipping() {
            return conditionals.isSkipping();
        }

        @Override
        public void statementComing() {
            observe();
        }

        @Override
        public void define(Symbol label) {
            GnuReader.this.define(label);
        }

        @Override
        public void defineNumbered(String digits) {
            if (digits.length() > 9 || !digits.chars().allMatch(Chars::isDigit)) {
                throw new SourceError(Problem.SYNTAX, "a label that starts with a digit must be up to nine digits");
            }
            define(numericLabels.advance(Long.parseLong(digits)));
        }

        @Override
        public void instruction(int mnemonicEnd) {
            GnuReader.this.instruction(mnemonicEnd);
        }
    }

    private void readStatements() {
        while (inputs.nextStatement()) {
            if (observed) {
                observe();
            }
            if (cursor.end() == 0) {
                continue;
            }
            if (conditionals.isSkipping()) {
                skippedStatement();
            } else if (ownStatements) {
                offeredStatement();
            } else if (bareLabels || !shortDirective()) {
                statement();
            }
        }
    }

    private void offeredStatement() {
        if (!machine.readStatement(inputs.top().statementIsIndented())) {
            statement();
        }
    }

    /** Carries out the statement if it is a short directive that has been met before, a blank, and operands. */
    private boolean shortDirective() {
        byte[] text = cursor.text();
        if (text[0] != '.') {
            return false;
        }
        int end = ByteScan.countBefore(Memory.longAt(text, 0), ' ');
        Directive directive = end < cursor.end() && text[end] == ' ' && text[end + 1] != '='
                ? words.findShort(Bytes.word(text, 0, end))
                : null;
        if (directive == null) {
            return false;
        }
        cursor.moveTo(end + 1);
        directive.run();
        cursor.expectEnd();
        if (directive instanceof IntegerDirective && !observed) {
            dataLines.read(inputs.top());
        }
        return true;
    }

    private void statement() {
        if (bareLabels && !inputs.top().statementIsIndented() && Chars.startsName(cursor.peek())) {
            bareLabel();
        }
        statementWithColons();
    }

    /** Reads a statement, or what is left of one, in which each label has its colon. */
    private void statementWithColons() {
        int end = cursor.nameEnd();
        while (true) {
            if (isLabel(end)) {
                if (!label(end)) {
                    return;
                }
            } else if (end == cursor.at() && machine.readMark()) {
                cursor.next();
            } else {
                break;
            }
            end = cursor.nameEnd();
        }
        int start = cursor.at();
        if (start == cursor.end()) {
            return;
        }
        int first = cursor.peek();
        if (algebraic && first != '.' && !isDoubleEquals(end)) {
            word(start, end);
            return;
        }
        if (!cursor.startsName(first) && first != assembly.syntax().instructionStart()) {
            throw cursor.expected("a label, a directive or an instruction");
        }
        if (cursor.text()[end] == '=' || (cursor.text()[end] == ' ' && cursor.text()[end + 1] == '=')) {
            assignment(cursor.word());
        } else if (first == '.' || bareDirectives || words.anyMacro()) {
            word(start, end);
        } else {
            instruction(end);
        }
    }

    private boolean isDoubleEquals(int nameEnd) {
        int at = cursor.text()[nameEnd] == ' ' ? nameEnd + 1 : nameEnd;
        return cursor.text()[at] == '=' && cursor.text()[at + 1] == '=';
    }

    private boolean isLabel(int end) {
        int after = cursor.text()[end];
        return (after == ':' && !machine.isFormatOfMnemonic(end))
                || (after == '"' && end == cursor.at())
                || (after == '/' && end > cursor.at() && machine.skipLabelSuffix(end) > end);
    }

    private void bareLabel() {
        Symbol symbol = operands.symbol();
        cursor.accept(':');
        define(symbol);
    }

    private void observe() {
        if (assembly.settings().mapsLines() || surveyor != null) {
            assembly.lineMap()
                    .statementComing(cursor.place(), assembly.sections().current());
        }
        if (outside != null) {
            outside.statementComing(cursor);
        }
        if (lints != null && !conditionals.isSkipping()) {
            lints.statementComing();
        }
        if (options.listing.isWanted()) {
            listing.statementComing();
        }
        if (options.multibyte == GnuOptions.Multibyte.WARN) {
            MultibyteCheck.checkStatement(assembly);
        }
    }

    private void lintedInstructionComing() {
        lines.instructionComing();
        requireNonNull(lints).instructionComing();
    }

    private void instruction(int mnemonicEnd) {
        if (outside != null) {
            outside.instructionComing();
        }
        if (surveyor != null) {
            surveyor.instructionComing(mnemonicEnd);
        }
        int start = cursor.at();
        int symbolsRead = operands.symbolsRead();
        if (stabs.describesSource()) {
            stabs.describeLine();
        }
        if (bundles.padsEachInstruction()) {
            bundles.keepTogether(() -> machine.instruction(mnemonicEnd));
        } else {
            machine.instruction(mnemonicEnd);
        }
        if (lints != null) {
            lints.instructionRead(start, mnemonicEnd, operands.symbolsRead() != symbolsRead);
        }
    }

    private void word(int start, int end) {
        Words.Word word = words.find(cursor.text(), start, end);
        if (word.directive != null) {
            cursor.moveTo(end);
            word.directive.run();
            cursor.expectEnd();
        } else if (word.macro != null) {
            cursor.moveTo(end);
            macros.call(word.macro);
        } else if (cursor.peek() == '.') {
            throw unknownDirective(start, end);
        } else {
            instruction(end);
        }
    }

    /** Reads a label and its colon. Returns false if a quoted name turned out to be assigned to instead. */
    private boolean label(int end) {
        Symbol symbol;
        if (Chars.isDigit(cursor.peek()) && cursor.text()[end - 1] == '$') {
            symbol = numericLabels.advanceDollar(labelNumber(end - 1));
            cursor.moveTo(end);
        } else if (Chars.isDigit(cursor.peek())) {
            symbol = numericLabels.advance(labelNumber(end));
        } else if (end > cursor.at()) {
            symbol = assembly.symbols().get(cursor.text(), cursor.at(), end);
            cursor.moveTo(cursor.text()[end] == '/' ? machine.skipLabelSuffix(end) : end);
        } else {
            String name = operands.name();
            if (cursor.next() == '=') {
                assignment(name);
                return false;
            }
            symbol = assembly.symbols().get(name);
        }
        cursor.expect(':');
        define(symbol);
        return true;
    }

    private void define(Symbol symbol) {
        operands.definitions().label(symbol);
        numericLabels.labelDefined(symbol);
        lines.labelDefined(symbol);
        if (options.multibyte == GnuOptions.Multibyte.WARN_IN_SYMBOLS) {
            MultibyteCheck.checkLabel(assembly, symbol);
        }
        cursor.next();
    }

    private long labelNumber(int end) {
        int start = cursor.at();
        long number = 0;
        for (; cursor.at() < end; cursor.skip(1)) {
            if (!Chars.isDigit(cursor.peek()) || number > Integer.MAX_VALUE) {
                throw new SourceError(
                        Problem.SYNTAX,
                        start,
                        end,
                        "a label that starts with a digit must be all digits, and below 2^31");
            }
            number = number * Literals.DECIMAL + Chars.digitValue(cursor.peek());
        }
        return number;
    }

    private void assignment(String name) {
        cursor.expect('=');
        boolean late = cursor.accept('=');
        if (name.equals(".")) {
            operands.definitions().moveTo(operands.simplified(), 0);
        } else {
            machine.equationComing(name);
            operands.definitions().assign(name, late ? Definitions.Binding.LATE : Definitions.Binding.REDEFINABLE);
        }
        cursor.expectEnd();
    }

    private void skippedStatement() {
        int end = cursor.nameEnd();
        Words.Word word = cursor.peek() == '.' || bareDirectives ? words.find(cursor.text(), 0, end) : null;
        if (word != null && word.conditional && word.directive != null) {
            cursor.moveTo(end);
            word.directive.run();
            cursor.expectEnd();
        }
    }

    private SourceError unknownDirective(int start, int end) {
        String name = cursor.slice(start, end);
        SourceError error =
                new SourceError(Problem.UNKNOWN_DIRECTIVE, start, end, "unknown directive " + Text.quote(name));
        String other = Lookalikes.byFirstWord(name, word -> false);
        return other.isEmpty()
                ? error.suggesting(Spelling.nearest(Text.lower(name), words.directiveNames()))
                : error.withAdvice(Lookalikes.advice(other, assembly.syntax().description()));
    }
}
