package dev.tenon.dialect.masm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The fields of a structure, a union or a record. */
final class Structure {
    /**
     * One field. In a record its offset and its count are in bits.
     *
     * @param initial the text of its default value
     */
    record Field(String name, int offset, Type type, int count, String initial) {}

    final String name;
    final boolean isUnion;
    final boolean isRecord;
    final List<Field> fields = new ArrayList<>();

    /** The fields that can be named after a dot, including those of nameless inner structures. */
    final Map<String, Value> members = new HashMap<>();

    int size;
    int alignment = 1;

    Structure(String name, boolean isUnion, boolean isRecord) {
        this.name = name;
        this.isUnion = isUnion;
        this.isRecord = isRecord;
    }

    Type type() {
        return new Type(size, false, Type.Reach.NONE, this, null);
    }
}
