package dev.tenon.cli.dos;

import dev.tenon.source.Text;
import java.util.List;
import java.util.StringJoiner;

/** Tells which registers and flags have changed since it was made. */
final class Changes {
    private static final List<String> REGISTERS = Text.words("ax cx dx bx sp bp si di");
    private static final List<String> SEGMENTS = Text.words("es cs ss ds");

    /** The letter of each flag, at its bit. */
    private static final String FLAGS = "C P A ZSTIDO";

    private final State state;
    private final int[] registers;
    private final int[] segments;
    private final int flags;

    Changes(State state) {
        this.state = state;
        registers = state.registers.clone();
        segments = state.segments.clone();
        flags = state.flags;
    }

    String describe() {
        StringJoiner out = new StringJoiner(" ");
        add(out, REGISTERS, registers, state.registers);
        add(out, SEGMENTS, segments, state.segments);
        for (int bit = 0; bit < FLAGS.length(); bit++) {
            if (((flags ^ state.flags) >> bit & 1) != 0) {
                out.add(FLAGS.charAt(bit) + "F=" + (state.flags >> bit & 1));
            }
        }
        return out.toString();
    }

    private static void add(StringJoiner out, List<String> names, int[] before, int[] now) {
        for (int i = 0; i < before.length; i++) {
            if (before[i] != now[i]) {
                out.add("%s=%04X".formatted(names.get(i), now[i]));
            }
        }
    }
}
