package dev.tenon.machine.bfin;

import dev.tenon.isa.decode.TableDecoder;
import dev.tenon.isa.match.InstructionTable;
import dev.tenon.target.Conventions;
import dev.tenon.target.Features;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Disassembles Blackfin: a parallel issue is one statement. */
final class BfinDecoder extends TableDecoder {
    private static final int ISSUE_SIZE = 8;

    /** In the second byte of a parallel issue. */
    private static final int MARK = (int) (ParallelIssue.MARK >> 24);

    private static final int MARKED_OPCODE = 0xC0 | MARK;

    BfinDecoder(InstructionTable table, Conventions conventions, Features features) {
        super(table, conventions, features);
    }

    /** The three instructions of a parallel issue, each by itself; none if there is no such issue here. */
    private List<byte[]> parts(byte[] code, int at) {
        if (at + ISSUE_SIZE > code.length || (code[at + 1] & 0xF8) != MARKED_OPCODE) {
            return List.of();
        }
        List<byte[]> parts = List.of(
                Arrays.copyOfRange(code, at, at + 4),
                Arrays.copyOfRange(code, at + 4, at + 6),
                Arrays.copyOfRange(code, at + 6, at + ISSUE_SIZE));
        parts.get(0)[1] = (byte) (parts.get(0)[1] & ~MARK);
        for (byte[] part : parts) {
            if (super.preferred(part, 0, 0, 0).text().startsWith(".")) {
                return List.of();
            }
        }
        return parts;
    }

    @Override
    public int sizeAt(byte[] code, int at, long address, int state) {
        return parts(code, at).isEmpty() || address % 2 != 0 ? super.sizeAt(code, at, address, state) : ISSUE_SIZE;
    }

    @Override
    public Reading preferred(byte[] code, int at, long address, int state) {
        List<String> texts = new ArrayList<>();
        parts(code, at).forEach(part -> texts.add(super.preferred(part, 0, 0, 0).text()));
        Reading reading = texts.isEmpty()
                ? super.preferred(code, at, address, state)
                : new Reading(String.join(" || ", texts), "", 0);
        return reading.aim() == null ? new Reading(spaced(reading.text()), "", 0) : reading;
    }

    /** With a blank on each side of an assignment or a comparison that has an equals sign. */
    private static String spaced(String text) {
        int equals = text.indexOf('=');
        if (equals < 0) {
            return text;
        }
        int start = equals;
        while ("+-*|&^<>".indexOf(text.charAt(start - 1)) >= 0) {
            start--;
        }
        int end = equals + (text.startsWith("==", equals) ? 2 : 1);
        return text.substring(0, start).trim() + " " + text.substring(start, end) + " " + spaced(text.substring(end));
    }

    @Override
    public List<Reading> read(byte[] code, int at, long address, int state) {
        List<Reading> readings = new ArrayList<>(super.read(code, at, address, state));
        if (!parts(code, at).isEmpty()) {
            readings.add(0, preferred(code, at, address, state));
        }
        return readings;
    }

    @Override
    public String explain(byte[] code, int at, int state) {
        List<String> texts = new ArrayList<>();
        parts(code, at).forEach(part -> texts.add(super.explain(part, 0, state)));
        return texts.isEmpty()
                ? super.explain(code, at, state)
                : "a parallel issue, which sets bit 27 of the first of these\n\n" + String.join("\n", texts);
    }
}
