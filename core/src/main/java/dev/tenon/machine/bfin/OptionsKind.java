package dev.tenon.machine.bfin;

import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.source.text.Cursor;
import dev.tenon.source.text.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Words in parentheses after an operation, in any order: at most one of each group, each with its bits. */
final class OptionsKind implements OperandKind<Operands> {
    private record Group(boolean isRequired, List<String> words, List<Long> values) {}

    private final List<Group> groups = new ArrayList<>();

    /** A group is like {@code ns=0,s=1}, after a {@code !} if one of its words must be given. */
    OptionsKind(List<String> written) {
        for (String text : written) {
            Group group = new Group(text.startsWith("!"), new ArrayList<>(), new ArrayList<>());
            for (String option : Text.split(text.substring(group.isRequired ? 1 : 0), ',')) {
                List<String> sides = Text.split(option, '=');
                group.words.add(sides.get(0));
                group.values.add(Long.parseLong(sides.get(1)));
            }
            groups.add(group);
        }
    }

    @Override
    public long parse(Operands operands, int width) {
        Cursor cursor = operands.cursor();
        List<String> given = new ArrayList<>(0);
        if (!groups.isEmpty() && cursor.accept('(')) {
            do {
                given.add(Text.lower(cursor.word()));
            } while (cursor.accept(','));
            if (!cursor.accept(')')) {
                return MISMATCH;
            }
        }
        long bits = 0;
        int taken = 0;
        for (Group group : groups) {
            int index = -1;
            for (String word : given) {
                index = Math.max(index, group.words.indexOf(word));
            }
            if (index >= 0) {
                bits |= group.values.get(index);
                taken++;
            } else if (group.isRequired) {
                return given.isEmpty() ? MISMATCH : UNSUITABLE;
            }
        }
        return taken == given.size() ? bits : UNSUITABLE;
    }

    @Override
    public @Nullable String print(long bits, int width) {
        List<String> words = new ArrayList<>();
        long left = bits;
        for (Group group : groups) {
            long mask = 0;
            for (long value : group.values) {
                mask |= value;
            }
            int index = group.values.indexOf(bits & mask);
            if (index >= 0 && (group.isRequired || (bits & mask) != 0)) {
                words.add(group.words.get(index));
                left &= ~mask;
            } else if (group.isRequired) {
                return null;
            }
        }
        if (left != 0) {
            return null;
        }
        return words.isEmpty() ? "" : " (" + String.join(", ", words) + ")";
    }

    @Override
    public String describe(int width) {
        List<String> choices = new ArrayList<>();
        groups.forEach(group -> choices.add(String.join("|", group.words)));
        return groups.isEmpty() ? "" : "(" + String.join(", ", choices) + ")";
    }

    @Override
    public String placeholder(String label) {
        return groups.isEmpty() ? "" : " " + describe(0);
    }
}
