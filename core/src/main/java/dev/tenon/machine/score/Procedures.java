package dev.tenon.machine.score;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.GeneratedSections;
import dev.tenon.assembly.OperandReader;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.section.SectionType;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.assembly.symbol.SymbolType;
import dev.tenon.isa.match.Operands;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Cursor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code .ent} to {@code .end}, and the record in {@code .pdr} of a function that has both a frame and a mask. */
final class Procedures {
    /** The third word of every record after its address. */
    private static final long SIGNATURE = 0xDEAFBEAFL;

    private final Assembly assembly;
    private final Operands operands;
    private final OperandReader dialect;
    private final Cursor cursor;
    private final Section records;
    private @Nullable Symbol function;
    private List<Long> mask = List.of();
    private List<Long> frame = List.of();

    Procedures(Assembly assembly, Operands operands) {
        this.assembly = assembly;
        this.operands = operands;
        dialect = operands.dialect();
        cursor = operands.cursor();
        records = assembly.sections().create(".pdr", "", SectionType.PROGBITS, 0);
        records.requireAlignment(2);
    }

    void enter() {
        String name = dialect.name();
        Symbol symbol = assembly.symbols().get(name);
        assembly.symbols().list(symbol);
        cursor.accept(',');
        if (!cursor.atEnd()) {
            dialect.constant();
        }
        requireCode();
        if (function != null) {
            warn("the function before this one has no .end");
        }
        function = symbol;
        mask = List.of();
        frame = List.of();
        symbol.setType(SymbolType.FUNCTION);
        assembly.generatedSections().forEach(generated -> generated.functionBegins(name, symbol));
    }

    void frame() {
        requireFunction("frame");
        long register = ScoreMachine.generalRegister(operands).number();
        cursor.expect(',');
        long size = dialect.constant();
        cursor.expect(',');
        long link = ScoreMachine.generalRegister(operands).number();
        long isLeaf = cursor.accept(',') ? dialect.constant() : 0;
        frame = List.of(isLeaf, size, register, link);
    }

    void mask() {
        requireFunction("mask");
        long saved = dialect.constant();
        cursor.expect(',');
        mask = List.of(saved, dialect.constant(), SIGNATURE);
    }

    void end() {
        Symbol named = cursor.atEnd() ? null : assembly.symbols().get(dialect.name());
        requireCode();
        Symbol ended = function;
        function = null;
        if (ended == null) {
            warn("there is no .ent for this .end");
        } else if (named == null) {
            warn("this .end names no function");
        } else {
            if (named != ended) {
                warn("this .end names another function than its .ent");
            }
            assembly.generatedSections().forEach(GeneratedSections::functionEnds);
            record(named);
        }
    }

    private void record(Symbol named) {
        if (mask.isEmpty() || frame.isEmpty()) {
            return;
        }
        Subsection before = assembly.sections().current();
        assembly.sections().enter(records.subsection(0));
        assembly.emitter().address(named, 0, Code.WORD);
        mask.forEach(word -> assembly.emitter().integer(word, Code.WORD));
        frame.forEach(word -> assembly.emitter().integer(word, Code.WORD));
        assembly.sections().enter(before);
    }

    private void requireFunction(String directive) {
        if (function == null) {
            throw new SourceError(Problem.BLOCK, "." + directive + " belongs between .ent and .end");
        }
    }

    private void requireCode() {
        if (!assembly.currentSection().isCode()) {
            warn("a function should be in a section of code");
        }
    }

    private void warn(String reason) {
        assembly.diagnostics().warning(Problem.BLOCK, reason);
    }
}
