package dev.tenon.dialect.gnu.directive;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.Directive;
import dev.tenon.assembly.DirectiveGroup;
import dev.tenon.assembly.ObjectFormat;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.layout.Subsection;
import dev.tenon.assembly.section.Sections;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.assembly.symbol.SymbolType;
import dev.tenon.dialect.gnu.expression.GnuOperands;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import java.util.function.Supplier;

/** The directives that reserve named space without a place in the source's own sections. */
public final class CommonDirectives implements DirectiveGroup {

    private final Assembly assembly;
    private final Cursor cursor;
    private final GnuOperands operands;

    public CommonDirectives(Assembly assembly, GnuOperands operands) {
        this.assembly = assembly;
        this.cursor = assembly.cursor();
        this.operands = operands;
    }

    @Override
    public String names() {
        return "comm common lcomm tls_common";
    }

    @Override
    public Directive directive(String name) {
        return () -> {
            declare(
                    name.equals("lcomm"),
                    name.equals("tls_common"),
                    () -> assembly.sections().bss().reserved());
            assembly.machine().sectionNamed(name.equals("tls_common") ? ".tbss" : ".bss");
        };
    }

    public Symbol declare(boolean local, boolean threadLocal, Supplier<Subsection> home) {
        String name = operands.name();
        cursor.accept(',');
        long size = operands.requiredConstant();
        int addressBits = assembly.target().addressSize() * 8;
        if (size < 0 || (addressBits < Long.SIZE && size >>> addressBits != 0)) {
            assembly.diagnostics()
                    .warning(Problem.OUT_OF_RANGE, "the size " + size + " is out of range, so this is ignored");
            cursor.rest();
            return assembly.symbols().nameless();
        }
        Symbol symbol = assembly.symbols().get(name);
        if (!symbol.isCommon()) {
            symbol = operands.definitions().fresh(symbol);
        } else if (symbol.value() != size) {
            assembly.diagnostics()
                    .warning(
                            Problem.REDEFINED_SYMBOL,
                            Text.quote(name) + " already has the size " + symbol.value() + ", and keeps it");
            size = symbol.value();
        }
        assembly.symbols().list(symbol);
        long implied = Math.min(
                Long.highestOneBit(size), 1L << assembly.conventions().object().largestImpliedPower());
        ObjectFormat format = assembly.format();
        long alignment =
                local ? format.localCommonAlignment(implied, operands) : format.commonAlignment(name, operands);
        if (local || symbol.has(Symbol.DECLARED_LOCAL)) {
            reserve(symbol, size, alignment, assembly.machine().homeOfLocalCommon(size, home.get()));
        } else {
            symbol.defineCommon(size, alignment);
            symbol.set(Symbol.GLOBAL);
            format.madeGlobal(symbol);
        }
        assembly.noteDefinition(symbol);
        if (threadLocal || symbol.type() == SymbolType.NONE) {
            symbol.setType(threadLocal ? SymbolType.THREAD_LOCAL : SymbolType.OBJECT);
        }
        return symbol;
    }

    private void reserve(Symbol symbol, long size, long alignment, Subsection home) {
        if (Long.bitCount(alignment) > 1) {
            throw new SourceError(Problem.ALIGNMENT, "the alignment must be a power of two");
        }
        Sections sections = assembly.sections();
        Subsection before = sections.current();
        sections.enter(home);
        int unitPower = assembly.conventions().object().addressPower();
        int power = alignment == 0 ? 0 : Long.numberOfTrailingZeros(alignment);
        assembly.emitter().alignWithZeros(power);
        // Where addresses count words, GNU as aligns the symbol to that many bytes, and the section to that many words.
        home.section().requireAlignment(power > unitPower ? power + unitPower : 0);
        assembly.emitter().place(symbol);
        assembly.emitter().fill(size, new byte[1 << unitPower]);
        symbol.details().setSize(assembly.symbolFor(Expression.constant(size)));
        sections.enter(before);
    }
}
