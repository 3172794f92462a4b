package dev.tenon.machine.tic6x;

import dev.tenon.isa.decode.TableDecoder;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.isa.table.Units;
import dev.tenon.source.text.Text;
import dev.tenon.target.Conventions;
import dev.tenon.target.Features;
import java.util.List;

/** Shows an instruction with its bars and its predicate, and a distance from the instruction itself. */
final class PacketDecoder extends TableDecoder {
    private static final int WORD = Tic6xArchitecture.WORD;
    private static final int PREDICATE_SHIFT = 28;

    private final InstructionTable table;
    private final Units units;

    PacketDecoder(InstructionTable table, Conventions conventions, Features features) {
        super(table, conventions, features);
        this.table = table;
        units = table.units(conventions.target());
    }

    /** 0 if there is none. */
    private static int predicateOf(long word) {
        int bits = (int) (word >> PREDICATE_SHIFT);
        return bits > 1 && bits < Tic6xArchitecture.PREDICATES.size() ? bits : 0;
    }

    /** The instruction as the table has it. */
    private byte[] plain(byte[] code, int at) {
        long word = units.get(code, at, WORD);
        return bytesOf((word ^ ((long) predicateOf(word) << PREDICATE_SHIFT)) & -2, WORD, 0);
    }

    @Override
    public int sizeAt(byte[] code, int at, long address, int state) {
        return at + WORD <= code.length ? WORD : super.sizeAt(code, at, address, state);
    }

    @Override
    public Reading preferred(byte[] code, int at, long address, int state) {
        return readings(code, at, address, state).get(0);
    }

    /** The start of a loop cannot be assembled apart from its end, so source has it as a number. */
    @Override
    public List<Reading> read(byte[] code, int at, long address, int state) {
        List<Reading> readings = readings(code, at, address, state);
        return readings.get(0).text().contains("sploop") ? readings.subList(1, readings.size()) : readings;
    }

    private List<Reading> readings(byte[] code, int at, long address, int state) {
        List<Reading> readings = super.read(code, at, address, state);
        if (at + WORD > code.length) {
            return readings;
        }
        Reading raw = readings.get(readings.size() - 1);
        String text = withUnitApart(
                super.read(plain(code, at), 0, address, state).get(0).text());
        int predicate = predicateOf(units.get(code, at, WORD));
        if (text.startsWith(".") || (predicate != 0 && takesNoPredicate(text))) {
            return List.of(raw);
        }
        String bars = at >= WORD && (units.get(code, at - WORD, WORD) & 1) != 0 ? "|| " : "";
        String guard = predicate == 0 ? "" : "[" + Tic6xArchitecture.PREDICATES.get(predicate) + "] ";
        return List.of(new Reading(bars + guard + fromInstruction(text, address), "", 0), raw);
    }

    /** The engine joins what starts with a dot to the mnemonic, as a suffix. */
    private static String withUnitApart(String text) {
        int dot = text.indexOf('.');
        return dot > 0 && text.charAt(dot - 1) != ' ' ? text.substring(0, dot) + " " + text.substring(dot) : text;
    }

    private boolean takesNoPredicate(String text) {
        return table.formsOf(Text.words(text).get(0), null).get(0).has(Tic6xDescription.ALWAYS);
    }

    private static String fromInstruction(String text, long address) {
        int dot = Math.max(text.indexOf(" .+"), text.indexOf(" .-")) + 1;
        if (dot == 0) {
            return text;
        }
        int end = text.indexOf(',') < 0 ? text.length() : text.indexOf(',');
        long distance = Long.parseLong(text.substring(dot + 1, end)) - (address % Tic6xArchitecture.FETCH_PACKET);
        return text.substring(0, dot) + (distance < 0 ? "." : ".+") + distance + text.substring(end);
    }

    @Override
    public String explain(byte[] code, int at, int state) {
        return at + WORD <= code.length ? super.explain(plain(code, at), 0, state) : super.explain(code, at, state);
    }
}
