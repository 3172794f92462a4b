package dev.tenon.machine.common;

import dev.tenon.assembly.expression.FloatFormat;
import dev.tenon.source.diagnostics.Problem;
import dev.tenon.source.diagnostics.SourceError;
import java.math.BigInteger;

/** Floating-point numbers as DEC's machines store them: the word with the sign first, and each word's low byte first. */
public final class DecFloats {
    private DecFloats() {}

    static FloatFormat inPlaceOf(FloatFormat usual) {
        if (usual.isDec()) {
            return usual;
        }
        if (usual.equals(FloatFormat.EXTENDED)) {
            throw new SourceError(Problem.UNSUPPORTED, "this machine has no extended floating-point numbers");
        }
        return usual.equals(FloatFormat.SINGLE) ? FloatFormat.DEC_F : FloatFormat.DEC_D;
    }

    public static byte[] bytesOf(BigInteger bits, int size) {
        byte[] bytes = new byte[size];
        for (int i = 0; i < size; i++) {
            bytes[i ^ 1] = bits.shiftRight((size - 1 - i) * Byte.SIZE).byteValue();
        }
        return bytes;
    }
}
