package dev.tenon.tablegen;

import java.util.List;
import java.util.stream.Stream;

/**
 * A line of a table, or a member of a set, which has assignments in the place of an encoding.
 *
 * @param where the file and line, for messages
 */
record Row(
        String where,
        String syntax,
        String encoding,
        List<String> assignments,
        List<String> needs,
        List<String> rules) {

    /** This row with a member put in: its text has replaced the references, and its other columns are added. */
    Row with(String newSyntax, Row member) {
        return new Row(
                where,
                newSyntax,
                encoding,
                join(assignments, member.assignments),
                join(needs, member.needs),
                join(rules, member.rules));
    }

    static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).distinct().toList();
    }
}
