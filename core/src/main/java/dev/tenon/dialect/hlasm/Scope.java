package dev.tenon.dialect.hlasm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The variables of the open code, or of one macro call. */
final class Scope {
    private static final int USUAL_BRANCHES = 4096;

    /** A SET symbol of the type A, B or C, whose values are Integer, Boolean or String. A scalar's has the subscript 0. */
    static final class Variable {
        final char type;
        final boolean isArray;
        int highest;
        private final Map<Integer, Object> values = new HashMap<>(2);

        Variable(char type, boolean isArray) {
            this.type = type;
            this.isArray = isArray;
        }

        Object get(int subscript) {
            Object value = values.get(subscript);
            return value != null ? value : type == 'C' ? "" : type == 'A' ? (Object) 0 : (Object) false;
        }

        void set(int subscript, Object value) {
            values.put(subscript, value);
            highest = Math.max(highest, subscript);
        }
    }

    final Statement.@Nullable Call call;
    final int depth;
    final Map<String, Variable> variables = new HashMap<>();

    /** With the system variables that stay as they were at the call. */
    final Map<String, String> parameters = new HashMap<>();

    /** The name field, and then the positional operands. */
    final List<String> operands = new ArrayList<>();

    int branchesLeft = USUAL_BRANCHES;
    int highestNote;

    Scope(Statement.@Nullable Call call, int depth) {
        this.call = call;
        this.depth = depth;
    }
}
