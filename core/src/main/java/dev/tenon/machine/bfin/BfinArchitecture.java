package dev.tenon.machine.bfin;

import dev.tenon.isa.match.NumberKind;
import dev.tenon.isa.match.Operands;
import dev.tenon.isa.table.Codec;
import dev.tenon.isa.table.ListedCodec;
import dev.tenon.isa.table.OperandKind;
import dev.tenon.isa.table.Rule;
import dev.tenon.machine.common.DescribedOptions;
import dev.tenon.machine.common.TableArchitecture;
import dev.tenon.source.text.Text;
import dev.tenon.target.Description;
import dev.tenon.target.Triple;
import java.util.List;

/** Blackfin's table, with the kinds and rules that are its own. */
public final class BfinArchitecture extends TableArchitecture {
    /** Numbers in a move: the first address register, the first part of an accumulator, and so on. */
    private static final int FIRST_ADDRESS = 16;

    private static final int FIRST_ACCUMULATOR = 32;
    private static final int FIRST_SYSTEM = 38;
    private static final int USER_STACK = 56;
    private static final int EMULATOR_DATA = 63;

    public BfinArchitecture(Description description) {
        super(description);
    }

    @Override
    public OperandKind<Operands> kind(String name) {
        List<String> parts = Text.split(name, '/');
        return switch (parts.get(0)) {
            case "options" -> new OptionsKind(parts.subList(1, parts.size()));
            case "ignored" -> register("r", "", ListedCodec.of("0,1=0,2=0,3=0,4=0,5=0,6=0,7=0"));
            case "stem" -> RegisterParts.stem();
            case "half" -> RegisterParts.half();
            case "pair" -> RegisterParts.pair();
            case "run" -> parts.get(1).equals("r") ? RegisterParts.run("r7", 7) : RegisterParts.run("p5", 5);
            case "minus" -> new NumberKind(new NegatedCodec(codec(parts.get(1))), NumberKind.Role.NUMBER, null);
            default -> super.kind(name);
        };
    }

    @Override
    public Rule<Operands> rule(String name) {
        return switch (name) {
            case "movable" ->
                Rule.require(
                        "no move joins these two registers; go through a data register",
                        (unused, to, from, c, d) -> isMovable(to, from));
            case "popped" ->
                Rule.require("this register cannot be loaded so", (unused, to, b, c, d) -> to >= FIRST_ADDRESS);
            default -> super.rule(name);
        };
    }

    private static boolean isMovable(int to, int from) {
        if (to < FIRST_ADDRESS || from < FIRST_ADDRESS || to == EMULATOR_DATA) {
            return true;
        }
        if (from == EMULATOR_DATA || (from == USER_STACK && to >= FIRST_ACCUMULATOR)) {
            return true;
        }
        return from < FIRST_SYSTEM && (to < FIRST_SYSTEM || from >= FIRST_ACCUMULATOR);
    }

    @Override
    public DescribedOptions newOptions(Triple triple) {
        return new BfinOptions(this, triple);
    }

    /** For a number that is subtracted, or shifts to the right: its negative is held. */
    private record NegatedCodec(Codec held) implements Codec {
        @Override
        public long encode(long value, int width) {
            return held.encode(-value, width);
        }

        @Override
        public long decode(long bits, int width) {
            return -held.decode(bits, width);
        }

        @Override
        public String describe(int width) {
            long lowest = Long.MAX_VALUE;
            long highest = Long.MIN_VALUE;
            for (long bits = 0; bits < 1L << width; bits++) {
                long value = decode(bits, width);
                if (encode(value, width) == bits) {
                    lowest = Math.min(lowest, value);
                    highest = Math.max(highest, value);
                }
            }
            long step = decode(0, width) - decode(1, width);
            return (step == 1 ? "a number" : "a multiple of " + step) + " from " + lowest + " to " + highest;
        }
    }
}
