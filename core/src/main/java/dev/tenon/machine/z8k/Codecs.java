package dev.tenon.machine.z8k;

import dev.tenon.isa.table.Codec;
import dev.tenon.isa.table.LinearCodec;
import dev.tenon.isa.table.OperandKind;

/** The ways to hold a number that only the Z8000 has. */
enum Codecs implements Codec {
    /** A byte, in both halves of a word. */
    DOUBLED {
        @Override
        public long encode(long value, int width) {
            return value < Byte.MIN_VALUE || value > 0xFF ? OperandKind.OUT_OF_RANGE : truncate(value, width);
        }

        @Override
        public long truncate(long value, int width) {
            return (value & 0xFF) * 0x101;
        }

        @Override
        public long decode(long bits, int width) {
            return bits & 0xFF;
        }

        @Override
        public String describe(int width) {
            return "a number from -128 to 255";
        }
    },

    /** The distance of {@code calr}: signed, in words, and counted back from the instruction's end. */
    BACKWARDS {
        @Override
        public long encode(long value, int width) {
            return new LinearCodec("s*2").encode(2 - value, width);
        }

        @Override
        public long decode(long bits, int width) {
            return 2 - new LinearCodec("s*2").decode(bits, width);
        }

        @Override
        public String describe(int width) {
            return "an even number from -4092 to 4098";
        }
    }
}
