package dev.tenon.machine.ns32k;

import dev.tenon.assembly.expression.FloatFormat;

/**
 * How an instruction uses a general operand.
 *
 * @param type b, w or d for an integer, f or l for a floating-point number, or a for an address
 */
record Access(char type, boolean isWritten) {
    /** The name is the type, and then an equals sign if the operand is written. */
    static Access named(String name) {
        return new Access(name.charAt(0), name.endsWith("="));
    }

    boolean isAddress() {
        return type == 'a';
    }

    boolean isReal() {
        return type == 'f' || type == 'l';
    }

    FloatFormat format() {
        return type == 'l' ? FloatFormat.DOUBLE : FloatFormat.SINGLE;
    }

    int size() {
        return isReal() ? format().size() : 1 << General.SCALES.indexOf(type);
    }
}
