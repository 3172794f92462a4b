package dev.tenon.tablegen;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Expands a row that names sets into one row for each choice of members. */
final class Families {
    /** {@code $name}, {@code ${name}}, {@code ${name.column}}, {@code $(members)}, or {@code $2} for a column of the last of those. */
    private static final Pattern REFERENCE = Pattern.compile("\\$(?:(\\w+)|\\{([\\w-]+)(?:\\.(\\d))?}|\\(([^()]*)\\))");

    private static final String IN_PLACE = "";

    private final Map<String, List<Row>> sets;

    Families(Map<String, List<Row>> sets) {
        this.sets = sets;
    }

    List<Row> expand(Row row) {
        List<Row> result = new ArrayList<>();
        expand(row, Map.of(), result);
        return result;
    }

    /** A set that is named twice in a row takes the same member both times. */
    private void expand(Row row, Map<String, Row> chosen, List<Row> result) {
        String text = row.text();
        Matcher reference = REFERENCE.matcher(text);
        if (!reference.find()) {
            result.add(row);
            return;
        }
        String name = reference.group(1) != null ? reference.group(1) : reference.group(2);
        int column = reference.group(3) == null ? 0 : Integer.parseInt(reference.group(3)) - 1;
        if (name != null && name.matches("[1-9]")) {
            column = Integer.parseInt(name) - 1;
            name = IN_PLACE;
        }
        for (Row member : membersOf(row, name, reference, chosen)) {
            String[] texts = member.syntax().split(";", -1);
            if (column >= texts.length) {
                throw new TableException(
                        row.where(), "the member " + member.syntax() + " has no column " + (column + 1));
            }
            Map<String, Row> nowChosen = new HashMap<>(chosen);
            nowChosen.put(name == null ? IN_PLACE : name, member);
            String replaced = text.substring(0, reference.start()) + texts[column] + text.substring(reference.end());
            expand(row.withText(replaced).with(member), nowChosen, result);
        }
    }

    private List<Row> membersOf(Row row, @Nullable String name, Matcher reference, Map<String, Row> chosen) {
        if (name == null) {
            return TableReader.inlineMembers(row.where(), reference.group(4));
        }
        List<Row> members = chosen.containsKey(name) ? List.of(chosen.get(name)) : sets.get(name);
        if (members == null) {
            throw new TableException(row.where(), "unknown set " + name);
        }
        return members;
    }
}
