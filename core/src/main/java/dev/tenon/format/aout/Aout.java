package dev.tenon.format.aout;

import dev.tenon.assembly.Assembly;
import dev.tenon.assembly.DirectiveGroup;
import dev.tenon.assembly.DirectiveReader;
import dev.tenon.assembly.ObjectFormat;
import dev.tenon.assembly.expression.Expression;
import dev.tenon.assembly.object.ObjectFile;
import dev.tenon.assembly.section.Section;
import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.source.text.Bytes;
import dev.tenon.source.text.Content;
import dev.tenon.source.text.Text;
import dev.tenon.target.Facts;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The a.out format, for one assembly. It has only text, data and bss, which follow each other from address 0. */
public final class Aout implements ObjectFormat {
    private final Assembly assembly;
    private final Facts facts;
    private final Map<Symbol, Stab> stabs = new HashMap<>();

    /** The facts are those of the description's {@code aout} line. */
    public Aout(Assembly assembly, Facts facts) {
        this.assembly = assembly;
        this.facts = facts;
    }

    @Override
    public List<DirectiveGroup> directives(DirectiveReader reader) {
        return List.of(new AoutDirectives(assembly, reader, stabs));
    }

    @Override
    public long commonAlignment(String name, DirectiveReader reader) {
        return 0;
    }

    @Override
    public boolean takeStab(byte[] string, int type, int other, int description, Expression value) {
        Symbol symbol = assembly.symbols().unreachable(Text.decode(string));
        symbol.defineFormula(value, assembly.position());
        stabs.put(symbol, new Stab(type, other, description));
        return true;
    }

    @Override
    public long startOf(Section section) {
        if (section == assembly.sections().text()) {
            return 0;
        }
        long text = sizeOf(assembly.sections().text());
        return section == assembly.sections().data()
                ? text
                : text + sizeOf(assembly.sections().data());
    }

    long sizeOf(Section section) {
        int unit = Flavour.of(facts) == Flavour.SHORT ? 2 : 1;
        return Bytes.alignUp(section.size(), section.isCode() ? facts.number("text-multiple", unit) : unit);
    }

    @Override
    public boolean countsFromZero() {
        return true;
    }

    @Override
    public Content write(ObjectFile object) {
        return Content.of(new AoutWriter(assembly, this, facts, stabs).write(object));
    }
}
