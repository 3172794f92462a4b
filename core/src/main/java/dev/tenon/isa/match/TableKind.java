package dev.tenon.isa.match;

import dev.tenon.isa.table.AddedUnits;
import dev.tenon.isa.table.Element;
import dev.tenon.isa.table.Form;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.source.text.Cursor;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An operand that is a table of its own. Its value is the bits of the first row that takes it, and the row may add units. */
public final class TableKind implements OperandKind<Operands> {
    /** A row that has taken an operand: its bits with those of the added units, and the operands in it that wait. */
    public record Match(Form<Operands> row, long bits, List<Waiting> waiting) {}

    /** An element that gave {@link #DEFERRED}, and where its text starts. */
    public record Waiting(Element<Operands> element, int start) {}

    private final String name;
    private final List<Form<Operands>> rows;

    /** A part may be followed by anything, where a whole operand ends at a comma. */
    private final boolean isPart;

    TableKind(String name, List<Form<Operands>> rows, boolean isPart) {
        this.isPart = isPart;
        this.name = name;
        this.rows = rows;
    }

    public List<Form<Operands>> rows() {
        return rows;
    }

    @Override
    public long parse(Operands operands, int width) {
        int start = operands.cursor().at();
        long failure = MISMATCH;
        int failureEnd = start;
        for (Form<Operands> row : rows) {
            operands.cursor().moveTo(start);
            long bits = read(row, operands, null);
            if (bits >= 0) {
                return bits >>> (row.addedSize() * 8);
            }
            if (bits != MISMATCH) {
                failure = UNSUITABLE;
                failureEnd = operands.cursor().at();
            }
        }
        operands.cursor().moveTo(failureEnd);
        return failure;
    }

    /** Reads again an operand that {@link #parse} has taken. */
    public Match match(Operands operands) {
        int start = operands.cursor().at();
        for (Form<Operands> row : rows) {
            operands.cursor().moveTo(start);
            List<Waiting> waiting = new ArrayList<>(0);
            long bits = read(row, operands, waiting);
            if (bits >= 0) {
                return new Match(row, bits, waiting);
            }
        }
        throw new IllegalStateException("no row takes the operand any more");
    }

    /** The row's bits; or {@link #UNSUITABLE} if the operand only looks like it, or else {@link #MISMATCH}. */
    private long read(Form<Operands> row, Operands operands, @Nullable List<Waiting> waiting) {
        Cursor cursor = operands.cursor();
        long bits = row.fixedBits();
        boolean suits = true;
        boolean isOpen = row.addedSize() > 0;
        for (int i = 0; i < row.elementCount(); i++) {
            Element<Operands> element = row.element(i);
            int start = cursor.at();
            long value = element.parse(operands, cursor);
            if (value == MISMATCH) {
                return MISMATCH;
            }
            if (value == DEFERRED && waiting != null) {
                waiting.add(new Waiting(element, start));
            }
            isOpen |= value == DEFERRED;
            suits &= value >= 0 || value == DEFERRED;
            bits |= element.field().place(Math.max(0, value));
        }
        if (!isPart && cursor.next() != ',' && !cursor.atEnd()) {
            return MISMATCH;
        }
        if (!suits || !operands.allows(row.needs()) || row.brokenRule(operands, bits) != null) {
            return UNSUITABLE;
        }
        if (isOpen) {
            operands.noteOpenRow();
        }
        return bits;
    }

    /** The rows that an unsuitable operand is compared with, to explain it. */
    public FormList<Operands> asForms() {
        return new FormList<>(rows);
    }

    @Override
    public @Nullable String print(long bits, int width) {
        return print(bits, width, AddedUnits.none());
    }

    /** The row with the most fixed bits is the plainest way to write it. */
    @Override
    public @Nullable String print(long bits, int width, AddedUnits added) {
        String best = null;
        int bestSize = 0;
        int mostFixed = -1;
        for (Form<Operands> row : rows) {
            int size = row.addedSize();
            int fixed = Long.bitCount(row.fixedMask() >>> (size * 8));
            boolean isCandidate = fixed > mostFixed && !row.has(Form.UNLISTED) && added.has(size);
            String text = isCandidate ? row.print(bits << (size * 8) | added.peek(size)) : null;
            if (text != null) {
                best = text;
                bestSize = size;
                mostFixed = fixed;
            }
        }
        added.take(bestSize);
        return best;
    }

    @Override
    public String describe(int width) {
        Set<String> patterns = new LinkedHashSet<>();
        rows.forEach(row -> patterns.add(row.operandPattern()));
        return "one of " + String.join("  ", patterns);
    }

    @Override
    public String placeholder(String label) {
        return name;
    }

    @Override
    public boolean addsUnits() {
        return rows.stream().anyMatch(row -> row.addedSize() > 0);
    }
}
