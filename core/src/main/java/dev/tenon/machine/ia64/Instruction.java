package dev.tenon.machine.ia64;

import dev.tenon.assembly.symbol.Symbol;
import dev.tenon.isa.bundle.Operation;
import dev.tenon.isa.bundle.Template;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.match.RegisterKind;
import dev.tenon.isa.table.Element;
import dev.tenon.source.text.Place;
import dev.tenon.target.Register;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** An instruction that waits for its bundle, with all that the source has said before and after it. */
final class Instruction {
    /** In a slot, the qualifying predicate stands above the bits of a row. */
    static final int PREDICATE_SHIFT = 35;

    final List<Symbol> labels = new ArrayList<>(0);

    /** Labels in brackets, which stand for a slot and start no bundle. */
    final List<Symbol> tags = new ArrayList<>(0);

    /** These are told the number of its slot, counted from the section's start. */
    final List<LongConsumer> watchers = new ArrayList<>(0);

    /** These are told that of the first no-op that goes before it, if there is one. */
    final List<LongConsumer> earlyWatchers = new ArrayList<>(0);

    List<Operation> ways = List.of();
    int predicate;
    long position;

    @Nullable
    Place place;

    @Nullable
    Template template;

    boolean opens;
    boolean closes;
    boolean stops;

    Operation first() {
        return ways.get(0);
    }

    boolean has(long traits) {
        return (first().form().traits() & traits) != 0;
    }

    String mnemonic() {
        return first().form().mnemonic();
    }

    /** The registers among its operands: those that it writes, or those that it reads. */
    List<Register> registers(boolean written) {
        List<Register> found = new ArrayList<>();
        List<Element<Operands>> elements = first().form().elements();
        boolean isResult = elements.stream().anyMatch(element -> element.isSign() && element.sign() == '=');
        boolean isAddress = false;
        for (Element<Operands> element : elements) {
            if (element.operand() instanceof RegisterKind kind && written == (isResult && !isAddress)) {
                long number = kind.codec().decode(element.field().extract(first().bits()), element.width());
                found.add(new Register(kind.bank(), (int) number));
            }
            isResult &= !(element.isSign() && element.sign() == '=');
            isAddress = element.isSign() && element.sign() == '[';
        }
        return found;
    }
}
