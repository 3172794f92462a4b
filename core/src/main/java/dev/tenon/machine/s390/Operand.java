package dev.tenon.machine.s390;

import org.jspecify.annotations.Nullable;

/** A register or a number; or an address, which has a base and perhaps an index or a length before that. */
public record Operand(
        Part value, @Nullable Part inner, @Nullable Part base) {
    String pattern() {
        if (base == null) {
            return value.slot().placeholder("i");
        }
        return "D(" + (inner == null ? "" : inner.slot().placeholder("") + ",") + "B)";
    }
}
